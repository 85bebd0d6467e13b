import { type Ipv4, type Ipv4Range, ipv4 } from '@leasehold/net';

export function byFirstAddress(left: Ipv4Range, right: Ipv4Range): number {
  return left.first - right.first;
}

/** What is left of the range, lowest first. The holes are sorted by their first address, and may overlap. */
export function without(range: Ipv4Range, holes: readonly Ipv4Range[]): Ipv4Range[] {
  const left: Ipv4Range[] = [];
  let next: number = range.first;
  for (const hole of holes) {
    if (hole.first > range.last) break;
    if (hole.first > next) left.push({ first: ipv4(next), last: ipv4(hole.first - 1) });
    next = Math.max(next, hole.last + 1);
  }
  if (next <= range.last) left.push({ first: ipv4(next), last: range.last });
  return left;
}

/** The ranges are sorted, and do not overlap. */
export function rangeAt<Range extends Ipv4Range>(ranges: readonly Range[], address: Ipv4): Range | undefined {
  let low = 0;
  let high = ranges.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const range = ranges[middle];
    if (range === undefined || address < range.first) high = middle - 1;
    else if (address > range.last) low = middle + 1;
    else return range;
  }
  return undefined;
}

/** An address as a map's key. From 128.0.0.0 up, the address itself would be a number on the heap. */
export function addressKey(address: Ipv4): number {
  return address | 0;
}
