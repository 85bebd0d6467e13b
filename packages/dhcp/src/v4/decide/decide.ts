/** The decision for each message. It reads the facts and changes nothing. */

import { holdsAnywhere, ownOffer, reservedPlacement, subnetOnLink } from '@leasehold/leases';
import { MessageType } from '../wire/message.ts';
import { decideDiscover } from './discover.ts';
import { type Facts, isForUs } from './facts.ts';
import { decideRequest } from './request.ts';
import { drop, type Verdict } from './verdict.ts';

/** RFC 2131 §4.3.3. Only its holder may decline an address, or anybody could take any out of use. */
function decideDecline(facts: Facts): Verdict {
  const address = facts.client.requested ?? facts.addressInUse;
  if (!isForUs(facts)) return drop('other-server', address);
  if (address === undefined) return drop('no-address');

  const subnet = subnetOnLink(facts, address);
  const isLeased = facts.inventory.holdings.status(address) === 'active';
  const isItsOwn = subnet && (isLeased ? holdsAnywhere(facts, address) : ownOffer(facts, subnet, address));
  return isItsOwn ? { kind: 'decline', address } : drop('not-its-address', address);
}

/** RFC 2131 §4.3.4. The server that it names may be our address on another interface, so that is not checked. */
function decideRelease(facts: Facts): Verdict {
  const address = facts.addressInUse ?? facts.client.requested;
  if (address === undefined) return drop('no-address');
  return holdsAnywhere(facts, address) ? { kind: 'release', address } : drop('not-its-address', address);
}

/** RFC 2131 §4.3.5. */
function decideInform(facts: Facts): Verdict {
  const address = facts.addressInUse;
  if (address === undefined) return { kind: 'inform', place: facts.segment.subnets[0].place };
  const place = subnetOnLink(facts, address) && facts.inventory.policy.placeOf(address);
  return place ? { kind: 'inform', place } : drop('no-subnet', address);
}

/** RFC 1534 §2: a BOOTP client never gives its address back, so it gets none from a pool. */
function decideBootp(facts: Facts): Verdict {
  const placement = reservedPlacement(facts);
  const { link } = typeof placement === 'object' ? placement.subnet : facts.segment.subnets[0];
  if (!link.bootp) return drop('bootp-off');
  if (placement === undefined) return drop('bootp-unreserved');
  if (typeof placement === 'string') return drop('reserved-address-in-use', facts.reservation?.reserved.address);
  return { kind: 'ack', reason: 'bootp', placement };
}

const decisions = new Map<number | undefined, (facts: Facts) => Verdict>([
  [MessageType.DISCOVER, decideDiscover],
  [MessageType.REQUEST, decideRequest],
  [MessageType.DECLINE, decideDecline],
  [MessageType.RELEASE, decideRelease],
  [MessageType.INFORM, decideInform],
  [undefined, decideBootp],
]);

export function isClientMessageType(type: number | undefined): boolean {
  return decisions.has(type);
}

export function decide(facts: Facts): Verdict {
  const { type } = facts.client;
  if (type !== MessageType.RELEASE && facts.inventory.policy.isBlocked(facts.client)) return drop('blocked');
  return decisions.get(type)?.(facts) ?? drop('not-a-request');
}
