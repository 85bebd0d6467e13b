import { isStaticHost, type Reservation, type ReservationQuery, reservationMacs } from '@leasehold/contract';
import { canonicalAddress } from '@leasehold/net';

function hasText(value: unknown, test: (text: string) => boolean): boolean {
  if (typeof value === 'object' && value !== null) return Object.values(value).some((inner) => hasText(inner, test));
  return (typeof value === 'string' || typeof value === 'number') && test(String(value).toLowerCase());
}

/** Whether any value of an entry holds the text, is the address that it spells, or is a MAC that it spells part of. */
export function mentioning(q: string): (entry: unknown) => boolean {
  const wanted = q
    .trim()
    .toLowerCase()
    .replace(/(?<=[a-z])\.$/, '');
  const digits = wanted.replaceAll(/[\s:.-]/g, '');
  const isHardware = /^[\da-f]{4,}$/.test(digits) && !/^\d{0,3}(?:\.\d{0,3})+$/.test(wanted);
  const address = canonicalAddress(wanted);
  const holds = (text: string): boolean =>
    text.includes(wanted) ||
    text === address ||
    (isHardware && text[2] === ':' && text.replaceAll(':', '').includes(digits));
  return (entry) => hasText(entry, holds);
}

export type ReservationFilter = Omit<ReservationQuery, 'limit' | 'cursor'>;

/** Whether a reservation meets every condition that is given. Tags are compared whatever their case. */
export function reservationFilter(filter: ReservationFilter): (reservation: Reservation) => boolean {
  const { q, mac, address } = filter;
  const tag = filter.tag?.toLowerCase();
  const isMentioned = mentioning(q ?? '');
  return (reservation) =>
    (address === undefined || reservation.address === address) &&
    (mac === undefined || reservationMacs(reservation).includes(mac)) &&
    (tag === undefined || (reservation.tags ?? []).some((each) => each.toLowerCase() === tag)) &&
    (filter.static === undefined || isStaticHost(reservation) === filter.static) &&
    (!q || isMentioned(reservation));
}
