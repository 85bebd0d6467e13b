/** A lease with no end is never renewed, so nothing but a review can bring it in line with the configuration. */
import type { LeaseRecord } from '@leasehold/contract';
import type { Address } from '../address.ts';
import { holderOf } from '../client.ts';
import { FOR_EVER_SECONDS, leaseTimes } from './lease-times.ts';
import type { Policy } from './policy.ts';
import { classesOf } from './recorded-classes.ts';

/** An import marks such a lease by the latest time that DHCP can count to. */
export function isEndless({ state, renewedAt, expiresAt, importedIn }: LeaseRecord): boolean {
  return state === 'active' && expiresAt - (importedIn === null ? renewedAt : 0) >= FOR_EVER_SECONDS * 1000;
}

/**
 * How many more seconds an endless lease lasts, or undefined while it stays endless. It gives way at once to another
 * device's reservation. A BOOTP client that has merely lost its own gets one lease time, in which to be restarted.
 */
export function secondsLeftOf(lease: LeaseRecord, address: Address, policy: Policy): number | undefined {
  const { reservations, classifier } = policy;
  const place = policy.placeOf(address);
  const { reserved } = (place && policy.reservationOn(place.subnet, holderOf(lease))) ?? {};
  if (reserved?.address === address || reserved?.prefix === address) return undefined;
  if (reservations.has(address)) return 0;
  // Another server promised this address for ever, and its client will never ask again.
  if (lease.importedIn !== null) return undefined;
  return leaseTimes(policy.profile(place, classesOf(classifier, lease), undefined).times).leaseSeconds;
}
