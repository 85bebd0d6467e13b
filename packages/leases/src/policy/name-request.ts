/** What naming is told of a lease. An offer, an ACK, explain and a stored lease all come through here. */
import type { LeaseRecord, NameRequest } from '@leasehold/contract';
import type { Address } from '../address.ts';
import { holderOf, storedFqdn } from '../client.ts';
import { leaseTimes } from './lease-times.ts';
import type { Policy } from './policy.ts';
import { classesOf } from './recorded-classes.ts';
import type { ReservationMatch } from './reservations.ts';

/** The name of a switch port goes with its address, and not to a second device there. */
function reservedName({ reserved, by }: ReservationMatch, address: Address): string | undefined {
  const isSecond = by === 'circuit id' && (reserved.address ?? address) !== address;
  return isSecond ? undefined : reserved.settings.hostname;
}

/** `arrived` is false for a renewal, and for a lease that is only being looked at. */
export function nameRequestOf(policy: Policy, address: Address, lease: LeaseRecord, arrived: boolean): NameRequest {
  const { reservations, classifier } = policy;
  const place = policy.placeOf(address);
  const reservation = place && policy.reservationOn(place.subnet, holderOf(lease));
  const classes = classesOf(classifier, lease);
  const { naming, times } = policy.profile(place, classes, reservation?.reserved);
  // The top level's setting stands in for that of a subnet that has been removed.
  const matchesClientId =
    place?.subnet.link.matchClientId ?? (typeof address === 'string' || policy.config.matchClientId);
  const isImported = lease.importedIn !== null;
  return {
    address: lease.address,
    hardwareType: lease.hardwareType,
    mac: lease.mac,
    clientId: matchesClientId === false && lease.mac !== null ? null : lease.clientId,
    subnet: place?.subnet.name ?? lease.subnet,
    classes: classes.names,
    policy: naming,
    fqdnOption: storedFqdn(lease),
    hostname: lease.hostname ?? undefined,
    reservedName: reservation && reservedName(reservation, address),
    reservedMacs: reservations.macsListedWith(lease.mac),
    leaseSeconds: isImported ? leaseTimes(times).leaseSeconds : Math.round((lease.expiresAt - lease.renewedAt) / 1000),
    renewedAt: lease.renewedAt,
    claimedAt: lease.claimedAt,
    isImported,
    isOutsideSubnets: place === undefined,
    arrived,
  };
}
