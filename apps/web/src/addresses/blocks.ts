/** The arithmetic of the map, which shows an IPv4 subnet one block at a time. */
import type { AddressRun, Subnet } from '@leasehold/contract';
import { cidr, contains, formatIpv4, type Ipv4Range, ip, ipRange, ipv4, parseIpv4 } from '@leasehold/net';
import type { Place } from './address-words.ts';

export const BLOCK_SIZE = 256;

/** The block that holds the wanted address. Failing that, it is where the first pool starts, or the first block. */
export function blockAt(subnet: Pick<Subnet, 'cidr' | 'pools'>, wanted: string): Ipv4Range {
  const network = cidr(subnet.cidr);
  const candidates = [parseIpv4(wanted), ...(subnet.pools ?? []).map(({ range }) => ipRange(range).first)];
  const inside = candidates.find((address) => address !== undefined && contains(network, address)) ?? network.first;
  const first = Math.max(network.first, inside - (inside % BLOCK_SIZE));
  return { first: ipv4(first), last: ipv4(Math.min(network.last, first + BLOCK_SIZE - 1)) };
}

/** One place for each address of the runs. */
export function placesIn(runs: readonly AddressRun[]): Place[] {
  return runs.flatMap(({ address, count, pool, uses }) =>
    Array.from({ length: count }, (_, offset) => ({ address: formatIpv4(ipv4(ip(address) + offset)), pool, uses })),
  );
}

/** The cell that a key leads to, as in the WAI-ARIA grid pattern. Undefined for a key that is not ours. */
export function cellAfterKey(
  { key, ctrlKey }: { readonly key: string; readonly ctrlKey: boolean },
  index: number,
  columns: number,
  count: number,
): number | undefined {
  const rowStart = index - (index % columns);
  const targets: Record<string, number> = {
    ArrowLeft: index - 1,
    ArrowRight: index + 1,
    ArrowUp: index - columns,
    ArrowDown: index + columns,
    Home: ctrlKey ? 0 : rowStart,
    End: ctrlKey ? count - 1 : Math.min(count, rowStart + columns) - 1,
  };
  const target = targets[key];
  if (target === undefined) return undefined;
  return target >= 0 && target < count ? target : index;
}
