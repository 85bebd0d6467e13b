import type { NameAnswer } from '@leasehold/contract';
import { nameToWire } from '@leasehold/net';
import { decodeUint16List } from '../v4/wire/numbers.ts';
import type { Facts } from './assign.ts';
import { type Client, FqdnFlag } from './client.ts';
import type { Answer, Verdict } from './decide.ts';
import type { Profile } from './policy.ts';
import { namedAnswer, profileFor, termsOf } from './terms.ts';
import { encodeAssociation, encodeStatus } from './wire/associations.ts';
import {
  encodeMessage,
  encodeOptions,
  findOption,
  MessageType,
  type Option,
  OptionCode,
  Status,
} from './wire/message.ts';

const CLIENT_PORT = 546;
const SERVER_PORT = 547;
/** Three fragments. Options that would not fit are left out. */
const MOST_OPTION_BYTES = 3000;
const echoedByRelays: readonly number[] = [OptionCode.interfaceId, OptionCode.relaySourcePort];

/** The codes of those that it is sent: what it asks for and `alwaysSend`, or all if it asks for none. */
export function codesFor({ message }: Client, profile: Profile, kind: Verdict['kind']): number[] {
  const asked = decodeUint16List(findOption(message.options, OptionCode.optionRequest));
  const codes = new Set([
    OptionCode.preference,
    ...(asked.length > 0 ? asked : profile.options.keys()),
    ...profile.alwaysSend,
  ]);
  // RFC 8415 §21.8 and §21.23
  if (kind !== 'advertise') codes.delete(OptionCode.preference);
  if (kind !== 'inform') codes.delete(OptionCode.refreshTime);
  let room = MOST_OPTION_BYTES;
  return [...codes].filter((code) => {
    const size = profile.options.get(code)?.parts.reduce((sum, part) => sum + 4 + part.length, 0) ?? Infinity;
    if (size > room) return false;
    room -= size;
    return true;
  });
}

/** RFC 4704 §4.2: a name with no domain has no root label either. */
function encodeFqdn({ flags, replyName = '' }: Pick<NameAnswer, 'flags' | 'replyName'>): Option {
  const bits =
    (flags.serverUpdates ? FqdnFlag.S : 0) | (flags.overridden ? FqdnFlag.O : 0) | (flags.noUpdates ? FqdnFlag.N : 0);
  const wire = nameToWire(replyName);
  return [
    OptionCode.clientFqdn,
    Buffer.concat([Uint8Array.of(bits), replyName.includes('.') ? wire : wire.subarray(0, replyName ? -1 : 0)]),
  ];
}

function associationsOf(facts: Facts, answers: readonly Answer[]): Option[] {
  const terms = answers.map((answer) => answer.grant && termsOf(facts, answer, answer.grant));
  // RFC 8415 §18.3.2: all are renewed together.
  const soonest = (key: 'renewSeconds' | 'rebindSeconds'): number =>
    Math.min(...terms.map((each) => each?.times[key] ?? Infinity));
  return answers.map(({ association, grant, revoked = [], status }, index) => {
    const own = terms[index];
    const gone = revoked.map((item) => ({ ...item, preferredSeconds: 0, validSeconds: 0 }));
    const { isForPrefixes, iaid } = association;
    if (grant === undefined || own === undefined)
      return encodeAssociation({ isForPrefixes, iaid, items: gone, status });
    const item = {
      address: grant.address,
      prefixLength: grant.prefixLength,
      preferredSeconds: own.preferredSeconds,
      validSeconds: own.times.leaseSeconds,
    };
    return encodeAssociation(
      { isForPrefixes, iaid, items: [item, ...gone] },
      soonest('renewSeconds'),
      soonest('rebindSeconds'),
    );
  });
}

/** Everything but the identifiers. */
export function contentOf(
  facts: Facts,
  verdict: Verdict,
  name: Pick<NameAnswer, 'flags' | 'replyName'> | undefined,
): Option[] {
  const { client } = facts;
  const answers = 'answers' in verdict ? verdict.answers : [];
  if (verdict.kind === 'release' || verdict.kind === 'decline')
    return [
      encodeStatus(Status.Success),
      ...associationsOf(
        facts,
        answers.filter(({ status }) => status),
      ),
    ];

  const content = associationsOf(facts, answers);
  const grant = (namedAnswer(answers) ?? answers.find((answer) => answer.grant))?.grant;
  const profile = profileFor(facts, grant);
  // RFC 8415 §18.3.2 and §18.3.9: an association that gets nothing still comes back, with the reason inside.
  for (const iaid of client.temporaryIaids) {
    content.push([OptionCode.iaTa, Buffer.concat([iaid, encodeOptions([encodeStatus(Status.NoAddrsAvail)], 0)])]);
  }
  if (verdict.kind === 'advertise' && content.length === 0) content.push(encodeStatus(Status.NoAddrsAvail));
  if (verdict.kind === 'lease' && client.message.type === MessageType.SOLICIT)
    content.push([OptionCode.rapidCommit, new Uint8Array()]);
  if (name && client.fqdn) content.push(encodeFqdn(name));
  for (const code of codesFor(client, profile, verdict.kind))
    for (const part of profile.options.get(code)?.parts ?? []) content.push([code, part]);
  return content;
}

/** RFC 8415 §18.3.10 and §19.3: it goes back by the way that it came. */
export function encodeReply(
  { message }: Client,
  type: number,
  serverDuid: Uint8Array,
  content: readonly Option[],
): Uint8Array {
  const clientId = findOption(message.options, OptionCode.clientId);
  const options: Option[] = clientId ? [[OptionCode.clientId, clientId]] : [];
  options.push([OptionCode.serverId, serverDuid], ...content);
  const relays = message.relays.map((relay) => ({
    ...relay,
    options: relay.options.filter(([code]) => echoedByRelays.includes(code)),
  }));
  return encodeMessage({ type, transactionId: message.transactionId, options, relays });
}

export function replyPort(
  {
    message: {
      relays: [nearest],
    },
  }: Client,
  fromPort: number,
): number {
  if (nearest === undefined) return CLIENT_PORT;
  // RFC 8357 §5.2
  return findOption(nearest.options, OptionCode.relaySourcePort) ? fromPort : SERVER_PORT;
}
