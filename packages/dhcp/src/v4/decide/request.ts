/** RFC 2131 §4.3.2: a REQUEST, in each of the states that a client sends one from. */

import {
  type GrantReason,
  holdsAnywhere,
  isKeptForLast,
  isLeftToFoundDevice,
  ownLease,
  placeAt,
  type RefusalReason,
  subnetOnLink,
} from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';
import { type Facts, isForUs } from './facts.ts';
import { type Drop, drop, type Grant, type Nak } from './verdict.ts';

type Answer = Grant | Nak | Drop;

/** A client gives up an address that it is refused, wherever it has roamed to, so its lease ends (1999 draft §3.3). */
function nak(facts: Facts, address: Ipv4, reason: RefusalReason): Nak {
  return { kind: 'nak', reason, address, endsLease: holdsAnywhere(facts, address) };
}

function answer(facts: Facts, address: Ipv4, reason: GrantReason): Grant | Nak {
  const placement = placeAt(facts, address);
  return typeof placement === 'string' ? nak(facts, address, placement) : { kind: 'ack', reason, placement };
}

/** For a client that is not using the address yet, or not since it restarted. */
function unlessFound(facts: Facts, address: Ipv4, verdict: Grant | Nak): Grant | Nak {
  const isLeft = verdict.kind !== 'nak' && isLeftToFoundDevice(facts, verdict.placement);
  return isLeft ? nak(facts, address, 'found-by-sweep') : verdict;
}

function hasRecordOf(facts: Facts, address: Ipv4): boolean {
  return ownLease(facts, facts.client, address) !== undefined || facts.reservation?.reserved.address === address;
}

/** It has an address here now. A lease that ended proves nothing: it may have gone to another server since. */
function isOurs({ held, reservation }: Facts): boolean {
  return held?.lease.state === 'active' || reservation?.reserved.address !== undefined;
}

function isAuthoritative(facts: Facts, address: Ipv4): boolean {
  const subnet = subnetOnLink(facts, address);
  return subnet?.link.authoritative ?? facts.segment.subnets.every(({ link }) => link.authoritative);
}

/** For a client that we know at another address. */
function refuseOurs(facts: Facts, address: Ipv4): Nak {
  const placement = placeAt(facts, address);
  return nak(facts, address, typeof placement === 'string' ? placement : 'wrong-address');
}

function refuseStranger(facts: Facts, address: Ipv4, reason: RefusalReason): Nak | Drop {
  return isAuthoritative(facts, address) ? nak(facts, address, reason) : drop('not-authoritative', address);
}

function decideInitReboot(facts: Facts, address: Ipv4): Answer {
  if (hasRecordOf(facts, address)) return unlessFound(facts, address, answer(facts, address, 'confirmed'));
  if (isOurs(facts)) return refuseOurs(facts, address);
  if (subnetOnLink(facts, address) === undefined) return refuseStranger(facts, address, 'wrong-network');

  // Its lease may belong to another server on this link, and a NAK would cancel it.
  return drop('unknown-client', address);
}

/** RENEWING and REBINDING differ only in how the message travels. */
function decideRenewal(facts: Facts, address: Ipv4): Answer {
  if (hasRecordOf(facts, address)) return answer(facts, address, 'renewed');
  if (isOurs(facts)) return refuseOurs(facts, address);

  // A stranger keeps a free address, so that a site can arrive from another server without its lease file.
  const verdict = answer(facts, address, 'adopted');
  if (verdict.kind !== 'nak') return isAuthoritative(facts, address) ? verdict : drop('unknown-client', address);
  if (verdict.reason === 'outside-pools') return drop('unknown-client', address);
  return verdict.reason === 'address-in-use' ? verdict : refuseStranger(facts, address, verdict.reason);
}

/** The offer itself may be gone, after a restart or a long wait. The address need only be one that could be offered. */
function decideSelecting(facts: Facts, address: Ipv4): Answer {
  const verdict = unlessFound(facts, address, answer(facts, address, 'selected'));
  const isPassedOver = verdict.kind !== 'nak' && isKeptForLast(facts, verdict.placement);
  return isPassedOver ? nak(facts, address, 'named-by-record') : verdict;
}

export function decideRequest(facts: Facts): Answer {
  const { requested, serverId } = facts.client;
  if (!isForUs(facts)) return drop('other-server', requested);

  if (serverId !== undefined && requested !== undefined) return decideSelecting(facts, requested);
  if (facts.addressInUse !== undefined) return decideRenewal(facts, facts.addressInUse);
  if (requested === undefined) return drop('no-address');

  // Some clients leave the server out when they take an offer.
  const offered = facts.inventory.holdings.offerTo(facts.offerKey)?.address;
  return offered === requested ? answer(facts, requested, 'selected') : decideInitReboot(facts, requested);
}
