/** RFC 8415 §16 and §18.3: what each message gets. It changes nothing. */
import type { LeaseRecord } from '@leasehold/contract';
import { addressValue } from '@leasehold/net';
import type { DropReason, Reason } from '../v4/decide/reasons.ts';
import { Assignment, type Facts, type Grant } from './assign.ts';
import type { Client } from './client.ts';
import type { Association, Item } from './wire/associations.ts';
import { findOption, MessageType, OptionCode, Status } from './wire/message.ts';

/** What one association is told. */
export interface Answer {
  readonly association: Association;
  readonly grant?: Grant | undefined;
  /** Its lease, which ends. */
  readonly ending?: LeaseRecord | undefined;
  /** What it must stop using. */
  readonly revoked?: readonly Item[];
  readonly status?: number | undefined;
  readonly reason: Reason;
}

export type Verdict =
  | { readonly kind: 'drop'; readonly reason: DropReason }
  | { readonly kind: 'status'; readonly status: number; readonly reason: Reason }
  | { readonly kind: 'inform' }
  | { readonly kind: 'advertise' | 'lease' | 'release' | 'decline'; readonly answers: readonly Answer[] };

const toAnyServer: readonly number[] = [MessageType.SOLICIT, MessageType.CONFIRM, MessageType.REBIND];
const toOneServer: readonly number[] = [
  MessageType.REQUEST,
  MessageType.RENEW,
  MessageType.RELEASE,
  MessageType.DECLINE,
];
const drop = (reason: DropReason): Verdict => ({ kind: 'drop', reason });

/** §16 and §18.4. Undefined when the message is fit to be answered. */
export function screen(
  { message, duid, associations, temporaryIaids }: Client,
  serverDuid: Uint8Array,
  isMulticast: boolean,
): Verdict | undefined {
  const { type, options, relays } = message;
  const isInquiry = type === MessageType['INFORMATION-REQUEST'];
  const serverId = findOption(options, OptionCode.serverId);
  if (!isInquiry && !toAnyServer.includes(type) && !toOneServer.includes(type)) return drop('not-a-request');
  if (duid === null && !isInquiry) return drop('no-duid');
  if (
    isInquiry
      ? associations.length + temporaryIaids.length > 0
      : toOneServer.includes(type) !== (serverId !== undefined)
  )
    return drop('wrong-identifiers');
  if (serverId && Buffer.compare(serverId, serverDuid) !== 0) return drop('other-server');
  if (isMulticast || relays.length > 0) return undefined;
  return toOneServer.includes(type)
    ? { kind: 'status', status: Status.UseMulticast, reason: 'not-multicast' }
    : drop('not-multicast');
}

/** A client may send zeros, to hint at times or a length. */
function named({ items }: Association): Item[] {
  return items.filter(({ address }) => address !== '::');
}

function answerFor(facts: Facts, association: Association, assignment: Assignment): Answer {
  const { type } = facts.client.message;
  const items = named(association);
  const isExtending = type === MessageType.RENEW || type === MessageType.REBIND;
  const active = assignment.held?.state === 'active' ? assignment.held : undefined;
  const strangers = items.filter((item) => !assignment.isOnLink(item));

  // §18.3.2
  if (type === MessageType.REQUEST && !association.isForPrefixes && strangers.length > 0)
    return { association, status: Status.NotOnLink, reason: 'wrong-network' };
  // §18.3.5: every server hears a Rebind, so one that has no such lease makes none. The client then asks with a Request.
  if (type === MessageType.REBIND && assignment.held === undefined && !assignment.isReserved) {
    // A prefix that is not ours may be another server's, and right for this link.
    const elsewhere = strangers.filter((item) => !association.isForPrefixes || assignment.wasGiven(item));
    return elsewhere.length > 0
      ? { association, revoked: elsewhere, reason: 'wrong-network' }
      : { association, status: Status.NoBinding, reason: 'no-binding' };
  }

  const grant = assignment.grant();
  const isGranted = ({ address, prefixLength }: Pick<Item, 'address' | 'prefixLength'>): boolean =>
    address === grant?.address && prefixLength === grant.prefixLength;
  // §18.3.4: what it may no longer have comes back with no time left.
  const revoked = isExtending ? items.filter((item) => !isGranted(item)) : [];
  const ending = active && !isGranted(active) ? active : undefined;
  if (grant)
    return {
      association,
      grant,
      ending,
      revoked,
      reason: isExtending && grant.address === active?.address ? 'renewed' : grant.reason,
    };
  const status = association.isForPrefixes ? Status.NoPrefixAvail : Status.NoAddrsAvail;
  return { association, ending, revoked, status, reason: assignment.hasPools ? 'pool-full' : 'no-pool' };
}

function answersFor(facts: Facts): Answer[] {
  const taken: string[] = [];
  return facts.client.associations.map((association) => {
    const answer = answerFor(facts, association, new Assignment(facts, association, taken));
    if (answer.grant) taken.push(answer.grant.address);
    return answer;
  });
}

/** §18.3.7 and §18.3.8. An address that is not the association's is passed over. */
function takeBack(facts: Facts, kind: 'release' | 'decline'): Verdict {
  const answers = facts.client.associations.map((association): Answer => {
    const { held } = new Assignment(facts, association, []);
    if (held?.state !== 'active') return { association, status: Status.NoBinding, reason: 'no-binding' };
    const isNamed =
      association.items.some(({ address }) => address === held.address) &&
      (kind === 'release' || held.prefixLength === null);
    return isNamed ? { association, ending: held, reason: `${kind}d` } : { association, reason: 'not-its-address' };
  });
  return { kind, answers };
}

/** §18.3.3 */
function confirm({ client, subnets }: Facts): Verdict {
  const values = client.associations
    .filter(({ isForPrefixes }) => !isForPrefixes)
    .flatMap(named)
    .map(({ address }) => addressValue(address));
  if (values.length === 0) return drop('no-address');
  const isOnLink = values.every((value) => subnets.some((subnet) => subnet.holds(value)));
  return isOnLink
    ? { kind: 'status', status: Status.Success, reason: 'on-link' }
    : { kind: 'status', status: Status.NotOnLink, reason: 'wrong-network' };
}

export function decide(facts: Facts): Verdict {
  const { client, inventory, subnets } = facts;
  const { type, options } = client.message;
  if (type === MessageType.RELEASE) return takeBack(facts, 'release');
  if (inventory.policy.blocked.has(client.mac)) return drop('blocked');
  if (type === MessageType.DECLINE) return takeBack(facts, 'decline');
  if (type === MessageType.CONFIRM) return confirm(facts);
  if (type === MessageType['INFORMATION-REQUEST']) return { kind: 'inform' };

  const answers = answersFor(facts);
  // §18.3.1
  const isRapid =
    subnets[0].rapidCommit &&
    findOption(options, OptionCode.rapidCommit) !== undefined &&
    answers.some(({ grant }) => grant);
  return { kind: type === MessageType.SOLICIT && !isRapid ? 'advertise' : 'lease', answers };
}
