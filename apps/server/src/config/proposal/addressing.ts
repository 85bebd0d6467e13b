import { formatIpv4, hostRange, type Ipv4, type Ipv4Network, type Ipv4Range, ipv4, rangeSize } from '@leasehold/net';

/**
 * The longest run that holds none of the taken addresses. Addresses set by hand gather at the ends
 * of a network, so the ends are left free: a /24 gets .100 to .250.
 */
export function proposePool(network: Ipv4Network, taken: readonly Ipv4[]): Ipv4Range | undefined {
  const size = rangeSize(network);
  const hosts = hostRange(network);
  const first = Math.max(hosts.first, network.first + (size >= 256 ? 100 : Math.floor(size / 4)));
  const last = size >= 64 ? network.last - 5 : hosts.last;

  const stops = [...taken.filter((address) => address >= first && address <= last), last + 1];
  let best: Ipv4Range | undefined;
  let start = first;
  for (const stop of stops.toSorted((left, right) => left - right)) {
    if (stop - start > (best ? rangeSize(best) : 0)) best = { first: ipv4(start), last: ipv4(stop - 1) };
    start = stop + 1;
  }
  return best;
}

/** Past this many, one zone for the next larger block is proposed. */
const MOST_REVERSE_ZONES = 16;

/** Zones that together hold the PTR name of every address. They end at whole octets. */
export function reverseZones(network: Ipv4Network): string[] {
  const finer = Math.min(3, Math.max(1, Math.ceil(network.prefixLength / 8)));
  const countOf = (octets: number): number => 2 ** Math.max(0, octets * 8 - network.prefixLength);
  const octets = finer > 1 && countOf(finer) > MOST_REVERSE_ZONES ? finer - 1 : finer;
  return Array.from({ length: countOf(octets) }, (_, index) => {
    const start = formatIpv4(ipv4(network.first + index * 2 ** (32 - octets * 8)));
    return `${start.split('.').slice(0, octets).toReversed().join('.')}.in-addr.arpa`;
  });
}
