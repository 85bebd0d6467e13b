import { type Config, duidOf, type Reservation, reservationMacs } from '@leasehold/contract';
import { type Identity, identifiersOf, macInDuid } from '@leasehold/leases';

/** A device is known if any one of these is, so its two families, and its boot ROM and its system, are one. */
export function knownBy(identity: Identity): string[] {
  const { mac, machineId } = identifiersOf(identity);
  const all = [mac, machineId === `01:${mac}` ? null : machineId, macInDuid(duidOf(identity.clientId))];
  return all.filter((id) => id !== null);
}

const reservedByList = new WeakMap<readonly Reservation[], ReadonlySet<string>>();

function identifiersIn(reservations: readonly Reservation[]): ReadonlySet<string> {
  let ids = reservedByList.get(reservations);
  if (ids === undefined) {
    const all = reservations.flatMap((reservation) => {
      const { clientId = null, duid = [] } = reservation;
      return [reservationMacs(reservation), duid, knownBy({ mac: null, clientId })].flat();
    });
    ids = new Set(all);
    reservedByList.set(reservations, ids);
  }
  return ids;
}

/** Whether any subnet has a reservation for the device. */
export function isReserved({ subnets }: Config, identity: Identity): boolean {
  const ids = [...knownBy(identity), identity.clientId ?? ''];
  return subnets.some(({ reservations }) => reservations && ids.some((id) => identifiersIn(reservations).has(id)));
}
