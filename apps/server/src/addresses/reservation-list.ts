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
import { completeName } from '@leasehold/naming';
import { addressSortKey, parseIpv4 } from '@leasehold/net';
import { mentioning, reservationFilter } from '../config/routes/entry-search.ts';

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

/** A page of the reservations of these subnets. `siteDomain` is the domain of the top level. */
export function listReservations(
  subnets: readonly Subnet[],
  query: ReservationQuery,
  siteDomain?: string,
): Page<ListedReservation> {
  const { q = '', ...conditions } = query;
  const meetsConditions = reservationFilter(conditions);
  const isMentioned = mentioning(q);

  function isFound(reservation: Reservation, domain: string | undefined): boolean {
    if (q === '' || isMentioned(reservation)) return true;
    // Without a dot, the text could only be a part of the domain, and would find every entry that has a name.
    const { hostname, naming } = reservation;
    return hostname !== undefined && q.includes('.') && isMentioned(completeName(hostname, naming?.domain ?? domain));
  }

  const gatherer = pageGatherer({ limit: query.limit, cursor: query.cursor }, () => '', keyOf);
  for (const { name, naming, reservations = [] } of subnets) {
    if (query.subnet !== undefined && query.subnet !== name) continue;
    const wanted = reservations.filter((each) => meetsConditions(each) && isFound(each, naming?.domain ?? siteDomain));
    gatherer.add(wanted.map((reservation) => ({ subnet: name, reservation })));
  }
  const page = gatherer.page();
  const items = page.items.map(({ subnet, reservation }) => ({
    id: reservationKey(reservation),
    subnet,
    ...reservation,
  }));
  return { ...page, items };
}
