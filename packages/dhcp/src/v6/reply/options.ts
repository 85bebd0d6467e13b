/** The options of a reply, other than its identifiers. */
import { repeatsSentName } from '@leasehold/contract';
import { lengthOf, profileFor, type Terms, type ToldName, textOf } from '@leasehold/leases';
import { nameToWire } from '@leasehold/net';
import { decodeUint16List } from '../../wire/numbers.ts';
import { type Client, FqdnFlag } from '../client.ts';
import type { MessageFacts } from '../decide/facts.ts';
import { type Answer, leadingAnswer, type Verdict } from '../decide/verdict.ts';
import { type ReplySettings, settingsOf } from '../settings.ts';
import { encodeAssociation, encodeStatus, type Item } from '../wire/associations.ts';
import { encodeOptions, findOption, MessageType, type Option, OptionCode, Status } from '../wire/message.ts';

/** Three fragments. Options that would not fit are left out. */
const MOST_OPTION_BYTES = 3000;

/** The codes of those that it is sent: what it asks for and `alwaysSend`, or all if it asks for none. */
export function codesFor({ message }: Client, settings: ReplySettings, kind: Verdict['kind']): number[] {
  const asked = decodeUint16List(findOption(message.options, OptionCode.optionRequest));
  const codes = new Set([
    OptionCode.preference,
    ...(asked.length > 0 ? asked : settings.options.keys()),
    ...settings.alwaysSend,
  ]);
  // RFC 8415 §21.8 and §21.23
  if (kind !== 'advertise') codes.delete(OptionCode.preference);
  if (kind !== 'inform') codes.delete(OptionCode.refreshTime);
  let room = MOST_OPTION_BYTES;
  return [...codes].filter((code) => {
    const size = settings.options.get(code)?.parts.reduce((sum, part) => sum + 4 + part.length, 0) ?? Infinity;
    if (size > room) return false;
    room -= size;
    return true;
  });
}

/** RFC 4704 §4.2: a name with no domain has no root label either. */
function nameField({ message }: Client, sent: string, replyName: string | undefined): Uint8Array {
  const own = repeatsSentName(sent, replyName) ? findOption(message.options, OptionCode.clientFqdn) : undefined;
  if (own) return own.subarray(1);
  const wire = nameToWire(replyName ?? '');
  return replyName?.includes('.') ? wire : wire.subarray(0, -1);
}

function encodeFqdn({ flags }: ToldName, name: Uint8Array): Option {
  const bits =
    (flags.serverUpdates ? FqdnFlag.S : 0) | (flags.overridden ? FqdnFlag.O : 0) | (flags.noUpdates ? FqdnFlag.N : 0);
  return [OptionCode.clientFqdn, Buffer.concat([Uint8Array.of(bits), name])];
}

function grantedItem({ lease, preferredSeconds, times }: Terms): Item {
  return {
    address: lease.address,
    prefixLength: lease.prefixLength,
    preferredSeconds,
    validSeconds: times.leaseSeconds,
  };
}

function associationsOf(answers: readonly Answer[]): Option[] {
  // RFC 8415 §18.3.2: all are renewed together.
  const soonest = (key: 'renewSeconds' | 'rebindSeconds'): number =>
    Math.min(...answers.map(({ terms }) => terms?.times[key] ?? Infinity));
  return answers.map(({ facts, terms, revoked = [], status }) => {
    const { isForPrefixes, iaid } = facts.association;
    const gone = revoked.map((each) => ({
      address: textOf(each),
      prefixLength: lengthOf(each),
      preferredSeconds: 0,
      validSeconds: 0,
    }));
    if (terms === undefined) return encodeAssociation({ isForPrefixes, iaid, items: gone, status });
    const items = [grantedItem(terms), ...gone];
    return encodeAssociation({ isForPrefixes, iaid, items }, soonest('renewSeconds'), soonest('rebindSeconds'));
  });
}

/** Those of the address that the reply tells of. With none, they are those of the client's reservation or its link. */
function settingsFor({ first }: MessageFacts, answers: readonly Answer[]): ReplySettings {
  const { subnets } = first.segment;
  const home = subnets.find(({ settings }) => settings.cidr === first.reservation?.reserved.cidr) ?? subnets[0];
  return settingsOf(first, leadingAnswer(answers)?.terms?.profile ?? profileFor(first, home.place));
}

export function contentOf(facts: MessageFacts, verdict: Verdict, name: ToldName | undefined): Option[] {
  if (verdict.kind === 'status') return [encodeStatus(verdict.status)];
  const { client } = facts;
  const answers = 'answers' in verdict ? verdict.answers : [];
  if (verdict.kind === 'release' || verdict.kind === 'decline') {
    return [encodeStatus(Status.Success), ...associationsOf(answers.filter(({ status }) => status))];
  }

  const content = associationsOf(answers);
  // RFC 8415 §18.3.2 and §18.3.9: an association that gets nothing still comes back, with the reason inside.
  for (const iaid of client.temporaryIaids) {
    content.push([OptionCode.iaTa, Buffer.concat([iaid, encodeOptions([encodeStatus(Status.NoAddrsAvail)], 0)])]);
  }
  if (verdict.kind === 'advertise' && content.length === 0) content.push(encodeStatus(Status.NoAddrsAvail));
  if (verdict.kind === 'lease' && client.message.type === MessageType.SOLICIT) {
    content.push([OptionCode.rapidCommit, new Uint8Array()]);
  }
  if (name && client.fqdn) content.push(encodeFqdn(name, nameField(client, client.fqdn.name, name.replyName)));

  const settings = settingsFor(facts, answers);
  for (const code of codesFor(client, settings, verdict.kind)) {
    for (const part of settings.options.get(code)?.parts ?? []) content.push([code, part]);
  }
  return content;
}
