/**
 * Sets of addresses as pages of bits, one bit for each address. Several sets are combined a page at a time, so finding
 * an address that is in none of them takes 64 steps for a /16, however they fill it.
 */
import type { Span } from './span.ts';

const PAGE_BITS = 10n;
const PAGE_SIZE = 1n << PAGE_BITS;
/** A span of more pages than this is not looked up page by page. The pages that the set has are read instead. */
const MOST_LOOKED_UP = 1024n;

/** The lowest bit stands for the lowest address of the page. */
export type AddressPage = readonly [page: bigint, bits: bigint];

/** A set's bits, by page. A page that has none may be missing. */
export interface AddressBits {
  get(page: bigint): bigint | undefined;
  keys(): Iterable<bigint>;
}

/** `value` is as `addressValue` gives it. */
export function pageOfAddress(value: bigint): AddressPage {
  return [value >> PAGE_BITS, 1n << (value & (PAGE_SIZE - 1n))];
}

export function hasAddress(set: AddressBits, value: bigint): boolean {
  const [page, bit] = pageOfAddress(value);
  return ((set.get(page) ?? 0n) & bit) !== 0n;
}

export function markAddress(set: Map<bigint, bigint>, value: bigint, isMember = true): void {
  if (!isMember && set.size === 0) return;
  const [page, bit] = pageOfAddress(value);
  const before = set.get(page) ?? 0n;
  const bits = isMember ? before | bit : before ^ (before & bit);
  if (bits === 0n) set.delete(page);
  else set.set(page, bits);
}

export function bitsOfAddresses(values: Iterable<bigint>): Map<bigint, bigint> {
  const set = new Map<bigint, bigint>();
  for (const value of values) markAddress(set, value);
  return set;
}

function bitsOfSpan({ first, last }: Span, page: bigint): bigint {
  const start = page << PAGE_BITS;
  const low = first > start ? first - start : 0n;
  const high = last - start < PAGE_SIZE ? last - start + 1n : PAGE_SIZE;
  return (1n << high) - (1n << low);
}

/** Every address of the span, lowest page first. */
export function* pagesOfSpan(span: Span): Generator<AddressPage, undefined> {
  for (let page = span.first >> PAGE_BITS; page <= span.last >> PAGE_BITS; page++) yield [page, bitsOfSpan(span, page)];
}

/** The page's addresses that are in none of the sets. */
export function withoutMembers([page, bits]: AddressPage, sets: readonly AddressBits[]): AddressPage {
  return [page, sets.reduce((left, set) => left ^ (left & (set.get(page) ?? 0n)), bits)];
}

/** The addresses of the span that are in any of the sets. */
export function membersIn(span: Span, sets: readonly AddressBits[]): Map<bigint, bigint> {
  const [first, last] = [span.first >> PAGE_BITS, span.last >> PAGE_BITS];
  const members = new Map<bigint, bigint>();
  for (const set of sets) {
    for (const page of last - first < MOST_LOOKED_UP ? Array.from(pagesOfSpan(span), ([each]) => each) : set.keys()) {
      if (page < first || page > last) continue;
      const all = set.get(page) ?? 0n;
      const bits = page === first || page === last ? all & bitsOfSpan(span, page) : all;
      if (bits !== 0n) members.set(page, (members.get(page) ?? 0n) | bits);
    }
  }
  return members;
}

/** Lowest first. */
export function* valuesOfPage([page, bits]: AddressPage): Generator<bigint, undefined> {
  for (let start = page << PAGE_BITS, rest = bits; rest !== 0n; start += 32n, rest >>= 32n) {
    for (let word = Number(BigInt.asIntN(32, rest)); word !== 0; word &= word - 1) {
      yield start + BigInt(31 - Math.clz32(word & -word));
    }
  }
}

/** Lowest first. */
export function* valuesOf(set: ReadonlyMap<bigint, bigint>): Generator<bigint, undefined> {
  for (const page of [...set].sort(([left], [right]) => Number(left - right))) yield* valuesOfPage(page);
}
