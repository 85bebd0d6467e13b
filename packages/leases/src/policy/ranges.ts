/** Sorted lists of address ranges. */
import { byFirstValue, type Span } from '@leasehold/net';
import type { Family, Position } from '../address.ts';

/** Both ends are included. */
export interface Range {
  readonly first: Position;
  readonly last: Position;
}

/** A span in the form that packets are compared with. */
export function rangeOf({ first, last }: Span, family: Family): Range {
  return family === 4 ? { first: Number(first), last: Number(last) } : { first, last };
}

export function byFirstPosition(left: Range, right: Range): number {
  return Number(left.first > right.first) - Number(left.first < right.first);
}

/** The index of the first range that does not end before the position. The ranges are sorted, and do not overlap. */
export function indexFrom(ranges: readonly Range[], position: Position): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ranges[middle]?.last ?? position) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function rangeAt<Entry extends Range>(ranges: readonly Entry[], position: Position): Entry | undefined {
  const range = ranges[indexFrom(ranges, position)];
  return range !== undefined && range.first <= position ? range : undefined;
}

export function overlapping<Entry extends Range>(ranges: readonly Entry[], { first, last }: Range): Entry[] {
  const found: Entry[] = [];
  for (let index = indexFrom(ranges, first); ; index++) {
    const range = ranges[index];
    if (range === undefined || range.first > last) return found;
    found.push(range);
  }
}

/** The same addresses, as sorted spans that do not overlap. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted(byFirstValue)) {
    const previous = result.at(-1);
    if (previous === undefined || span.first > previous.last + 1n) result.push(span);
    else if (span.last > previous.last) result[result.length - 1] = { first: previous.first, last: span.last };
  }
  return result;
}

/** What is left of the span, lowest first. The holes are sorted, and do not overlap. */
export function without(whole: Span, holes: readonly Span[]): Span[] {
  const left: Span[] = [];
  let next = whole.first;
  for (const { first, last } of overlapping(holes, whole)) {
    if (first > next) left.push({ first: next, last: first - 1n });
    next = last + 1n;
  }
  if (next <= whole.last) left.push({ first: next, last: whole.last });
  return left;
}

/** The part of the span that is made of whole blocks of that size, if there is any. */
export function wholeBlocks({ first, last }: Span, size: bigint): Span[] {
  const inner = { first: ((first + size - 1n) / size) * size, last: ((last + 1n) / size) * size - 1n };
  return inner.first <= inner.last ? [inner] : [];
}
