import type { NameRequest } from '@leasehold/contract';
import { isSameDevice, leasesOfDevice } from '@leasehold/leases';
import type { Claim } from '../state/binding.ts';
import { type Facts, LeasesWith } from '../state/facts.ts';
import { type Asked, askedBy } from './claim.ts';
import type { ClaimDates } from './claim-dates.ts';

/** How things stand if a lease is given or renewed. An ACK, an OFFER and explain all start from this. */
export interface Prospect {
  readonly facts: Facts;
  /** With the date of its claim. */
  readonly lease: NameRequest;
  /** The active lease that it renews or replaces. */
  readonly previous: NameRequest | undefined;
  /** The other leases of its device. */
  readonly siblings: readonly NameRequest[];
  /** The leases that were one device with another client's `previous`. Their claims may rest on that link. */
  readonly unlinked: readonly NameRequest[];
  readonly asked: Asked;
}

const none: readonly NameRequest[] = [];

/** The leases whose claim this one may carry on. It takes over that of another hardware address of its reservation. */
function earlierLeases(
  request: NameRequest,
  previous: NameRequest | undefined,
  siblings: readonly NameRequest[],
): readonly NameRequest[] {
  if (previous === undefined) return siblings;
  if (isSameDevice(previous, request)) return [previous, ...siblings];
  return request.reservedMacs?.some((mac) => mac === previous.mac) ? [...siblings, previous] : siblings;
}

export function prospectOf(
  base: Facts,
  dates: ClaimDates,
  request: NameRequest,
  ack: Claim['ack'],
  now: number,
): Prospect {
  const previous = base.leases.requestAt(request.address);
  const siblings = leasesOfDevice(request, base.leases).slice(1);
  const lease = {
    ...request,
    claimedAt: dates.dateFor(base, request, earlierLeases(request, previous, siblings), now),
  };

  const { site, rules, bindings, occupied, localZones, rivals } = base;
  const { replaces } = request;
  const leaving = replaces !== undefined && base.leases.requestAt(replaces) ? replaces : undefined;
  const leases = new LeasesWith(base.leases, lease);
  const facts = { site, rules, bindings, occupied, localZones, rivals, leaving, leases };
  const device = leaving === undefined ? [lease, ...siblings] : leasesOfDevice(lease, leases);
  const isAnothers = previous !== undefined && (previous.mac !== lease.mac || previous.clientId !== lease.clientId);
  const unlinked = isAnothers ? leasesOfDevice(previous, base.leases).slice(1) : none;
  return { facts, lease, previous, siblings, unlinked, asked: askedBy(facts, lease, ack, device) };
}
