/** Finds the identifiers that a change repeats within a subnet, without reading the reservations that it leaves alone. */
import { addTo, atOnce, LayeredMap } from '@leasehold/net';
import type { ListDifference, SubnetDifference } from './difference.ts';
import { type Reservation, reservationMacs } from './subnet.ts';

/** How many times a list of reservations has each identifier. */
type Counts = LayeredMap<string, number>;

/** Only the lists that have been changed are counted, each from the one that it was made from. */
const counted = new WeakMap<readonly Reservation[], Counts>();

/** The values that no two reservations of a subnet may share. */
export function identifiersOf(reservation: Reservation): string[] {
  const { address, clientId, duid, circuitId } = reservation;
  return [address, clientId, duid, circuitId, ...reservationMacs(reservation)].filter((value) => value !== undefined);
}

function recount(counts: Counts, { gone, come }: Pick<ListDifference<Reservation>, 'gone' | 'come'>): Counts {
  const edit = counts.edit();
  for (const reservation of gone) for (const value of identifiersOf(reservation)) addTo(edit, value, -1);
  for (const reservation of come) for (const value of identifiersOf(reservation)) addTo(edit, value, 1);
  return atOnce(edit.finish());
}

function countsOf(reservations: readonly Reservation[] = []): Counts {
  const counts = counted.get(reservations) ?? recount(new LayeredMap(), { gone: [], come: reservations });
  counted.set(reservations, counts);
  return counts;
}

/** Those of the new reservations' identifiers that the subnet now has more than once, in whichever field. */
export function repeatedIdentifiers({ before, after, reservations }: SubnetDifference): Set<string> {
  const list = after?.reservations ?? [];
  // A list that is all new is checked whole anyway.
  if (reservations.come.length === list.length) return new Set();
  const counts = recount(countsOf(before?.reservations), reservations);
  counted.set(list, counts);
  return new Set(reservations.come.flatMap(identifiersOf).filter((value) => (counts.get(value) ?? 0) > 1));
}
