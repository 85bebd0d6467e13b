/** RFC 8415 §18.3: the decision for each message. It reads the facts and changes no lease. */
import { holdsAnywhere, subnetOnLink } from '@leasehold/leases';
import { findOption, MessageType, OptionCode, Status } from '../wire/message.ts';
import { assign } from './assign.ts';
import type { Facts, MessageFacts } from './facts.ts';
import { type Answer, drop, type Verdict } from './verdict.ts';

/** §18.3.7 and §18.3.8. An address that is not the association's is passed over, and a prefix cannot be declined. */
function takeBack(facts: Facts, kind: 'release' | 'decline'): Answer {
  const { named, held, isForPrefix } = facts;
  const own = named.filter((each) => holdsAnywhere(facts, each));
  const endings = kind === 'release' ? own : own.filter((each) => !isForPrefix && subnetOnLink(facts, each));
  if (endings.length > 0) return { facts, endings, reason: `${kind}d` };
  return held?.lease.state === 'active'
    ? { facts, reason: 'not-its-address' }
    : { facts, status: Status.NoBinding, reason: 'no-binding' };
}

/** §18.3.3. A client that is told NotOnLink starts afresh (§18.2.10.3), so its leases of other links end. */
function confirm({ associations }: MessageFacts): Verdict {
  const named = associations.flatMap((facts) =>
    facts.isForPrefix ? [] : facts.named.map((address) => ({ facts, address })),
  );
  if (named.length === 0) return drop('no-address');
  const offLink = named.filter(({ facts, address }) => !subnetOnLink(facts, address));
  if (offLink.length === 0) return { kind: 'status', status: Status.Success, reason: 'on-link', endings: [] };
  const endings = offLink.filter(({ facts, address }) => holdsAnywhere(facts, address)).map(({ address }) => address);
  return { kind: 'status', status: Status.NotOnLink, reason: 'wrong-network', endings };
}

/** §18.3.1. The subnet of everything that the client would be given has to allow it. */
function isRapidCommit({ client }: MessageFacts, answers: readonly Answer[]): boolean {
  if (findOption(client.message.options, OptionCode.rapidCommit) === undefined) return false;
  const subnets = answers.flatMap(({ terms }) => terms?.placement.subnet ?? []);
  return subnets.length > 0 && subnets.every(({ link }) => link.rapidCommit);
}

export function decide(message: MessageFacts): Verdict {
  const { first, associations } = message;
  const { type } = message.client.message;
  if (type === MessageType.RELEASE)
    return { kind: 'release', answers: associations.map((facts) => takeBack(facts, 'release')) };
  if (first.inventory.policy.isBlocked(first.client)) return drop('blocked');
  if (type === MessageType.DECLINE)
    return { kind: 'decline', answers: associations.map((facts) => takeBack(facts, 'decline')) };
  if (type === MessageType.CONFIRM) return confirm(message);
  if (type === MessageType['INFORMATION-REQUEST']) return { kind: 'inform' };

  const answers = associations.map((facts) => assign(facts, message));
  return { kind: type === MessageType.SOLICIT && !isRapidCommit(message, answers) ? 'advertise' : 'lease', answers };
}
