import {
  type ListedReservation,
  type Page,
  pageGatherer,
  type Reservation,
  type ReservationQuery,
  reservationKey,
  type SortKey,
  type Subnet,
} from '@leasehold/contract';
import { addressSortKey, parseIpv4 } from '@leasehold/net';
import { reservationFilter } from '../config/routes/entry-search.ts';

interface Listed {
  readonly subnet: string;
  readonly reservation: Reservation;
}

/** By the subnet's name, and then by address. Those that have no address come last. */
function keyOf({ subnet, reservation }: Listed): SortKey {
  const { address } = reservation;
  if (address === undefined) return [subnet, 1, reservationKey(reservation)];
  return [subnet, 0, parseIpv4(address) ?? addressSortKey(address)];
}

/** A page of the reservations of these subnets. */
export function listReservations(subnets: readonly Subnet[], query: ReservationQuery): Page<ListedReservation> {
  const isWanted = reservationFilter(query);
  const gatherer = pageGatherer({ limit: query.limit, cursor: query.cursor }, () => '', keyOf);
  for (const { name, reservations = [] } of subnets) {
    gatherer.add(reservations.filter(isWanted).map((reservation) => ({ subnet: name, reservation })));
  }
  const page = gatherer.page();
  const items = page.items.map(({ subnet, reservation }) => ({
    id: reservationKey(reservation),
    subnet,
    ...reservation,
  }));
  return { ...page, items };
}
