/** What the server finds: the uses of an address, leases, reservations and conflicts. */
import {
  type AddressDetails,
  type Conflict,
  isStaticHost,
  type Lease,
  type ListedReservation,
  type Page,
  reservationMacs,
} from '@leasehold/contract';
import { canonicalAddress } from '@leasehold/net';
import { describeUses } from '../addresses/address-words.ts';
import { get, path, queryString } from '../api/client.ts';
import { LIVE_STATUSES } from '../conflicts/conflict-words.ts';
import { formatNumber } from '../ui/wording.ts';
import { MOST_OF_A_KIND, type Result } from './results.ts';

const RESERVATIONS = 'Reservations and static hosts';

function addressResult(details: AddressDetails): Result {
  const { address, subnet, uses } = details;
  const detail = [(subnet !== null || uses.length > 0) && describeUses(details), subnet ?? 'In none of the subnets'];
  return {
    kind: 'Address',
    title: address,
    detail: detail.filter(Boolean).join(' · '),
    href: path`/leases/${address}`,
  };
}

function leaseResult({ address, fqdn, hostname, mac, state }: Lease): Result {
  const detail = [address, mac, state !== 'active' && state].filter(Boolean).join(' · ');
  return { kind: 'Leases', title: fqdn ?? hostname ?? address, detail, href: path`/leases/${address}` };
}

function reservationResult(entry: ListedReservation): Result {
  const { id, subnet, hostname, address, comment, tags = [] } = entry;
  const device = isStaticHost(entry) ? 'static host' : reservationMacs(entry)[0];
  return {
    kind: RESERVATIONS,
    title: hostname ?? id,
    detail: [address, device, tags.join(', '), comment].filter(Boolean).join(' · '),
    href: path`/subnets/${subnet}` + queryString({ open: id }),
  };
}

function conflictResult({ fqdn, claimant, status }: Conflict): Result {
  return {
    kind: 'Conflicts',
    title: fqdn,
    detail: `${status} · ${claimant.mac ?? ''}`,
    href: `/conflicts${queryString({ q: fqdn })}`,
  };
}

/** A way to the whole list, if the page does not hold it all. */
function rest({ total, nextCursor }: Page<unknown>, kind: string, href: string): Result[] {
  return nextCursor === null ? [] : [{ kind, title: `All ${formatNumber(total)}`, detail: '', href }];
}

export async function serverResults(q: string, signal: AbortSignal): Promise<Result[]> {
  const address = canonicalAddress(q);
  const firstFew = queryString({ q, limit: MOST_OF_A_KIND });
  const [details, leases, reservations, conflicts] = await Promise.all([
    address === undefined ? undefined : get<AddressDetails>(path`/addresses/${address}`, signal),
    get<Page<Lease>>(`/leases${firstFew}`, signal),
    get<Page<ListedReservation>>(`/reservations${firstFew}`, signal),
    get<Page<Conflict>>(`/conflicts${queryString({ q, limit: 3, status: LIVE_STATUSES })}`, signal),
  ]);
  return [
    ...(details ? [addressResult(details)] : []),
    ...leases.items.map(leaseResult),
    ...rest(leases, 'Leases', `/leases${queryString({ q, state: 'all' })}`),
    ...reservations.items.map(reservationResult),
    ...rest(reservations, RESERVATIONS, `/reservations${queryString({ q })}`),
    ...conflicts.items.map(conflictResult),
  ];
}
