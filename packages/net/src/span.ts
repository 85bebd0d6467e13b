/** Addresses of either family as numbers on one line, IPv4 first, for code that compares and counts them. */
import { addressBytes, formatAddress, parseAddress, parseNetwork } from './address.ts';
import { formatIpv4, ipv4, parseIpv4 } from './ipv4.ts';

const FIRST_IPV6 = 1n << 128n;
const scratch = new Uint8Array(16);
const view = new DataView(scratch.buffer);

/** Both ends are included. */
export interface Span {
  readonly first: bigint;
  readonly last: bigint;
}

export function valueOfBytes(bytes: Uint8Array): bigint {
  scratch.set(bytes);
  return bytes.length === 4
    ? BigInt(view.getUint32(0))
    : FIRST_IPV6 | (view.getBigUint64(0) << 64n) | view.getBigUint64(8);
}

/** For text that is already validated. */
export function addressValue(address: string): bigint {
  const value = parseIpv4(address);
  return value === undefined ? valueOfBytes(addressBytes(address)) : BigInt(value);
}

export function formatValue(value: bigint): string {
  if (value < FIRST_IPV6) return formatIpv4(ipv4(Number(value)));
  view.setBigUint64(0, BigInt.asUintN(64, value >> 64n));
  view.setBigUint64(8, BigInt.asUintN(64, value));
  return formatAddress(scratch);
}

/** Reads `first-last`, a prefix, or one address. */
export function parseSpan(text: string): Span | undefined {
  if (text.includes('/')) {
    const network = parseNetwork(text);
    if (network === undefined) return undefined;
    const first = valueOfBytes(network.bytes);
    return { first, last: first + (1n << BigInt(network.bytes.length * 8 - network.prefixLength)) - 1n };
  }
  const ends = text.split('-').map((end) => parseAddress(end.trim()));
  const [low, high] = [ends[0], ends.at(-1)];
  if (ends.length > 2 || low === undefined || low.length !== high?.length) return undefined;
  const span = { first: valueOfBytes(low), last: valueOfBytes(high) };
  return span.first <= span.last ? span : undefined;
}

/** For text that is already validated. Throws on anything else. */
export function spanOf(text: string): Span {
  const span = parseSpan(text);
  if (span === undefined) throw new TypeError(`"${text}" was used without being validated`);
  return span;
}

export function formatSpan({ first, last }: Span): string {
  return first === last ? formatValue(first) : `${formatValue(first)}-${formatValue(last)}`;
}

/** A prefix of either family, with its host bits dropped. */
export function canonicalPrefix(text: string): string | undefined {
  const network = text.includes('/') ? parseNetwork(text) : undefined;
  return network && `${formatAddress(network.bytes)}/${network.prefixLength}`;
}

export function prefixLengthOf(prefix: string): number {
  return Number(prefix.slice(prefix.indexOf('/') + 1));
}

export function spanHolds({ first, last }: Span, value: bigint): boolean {
  return value >= first && value <= last;
}

/** Both are ranges or networks, as text. */
export function isRangeInside(inner: string, outer: string): boolean {
  const [{ first, last }, whole] = [spanOf(inner), spanOf(outer)];
  return spanHolds(whole, first) && spanHolds(whole, last);
}

export function spansOverlap(left: Span, right: Span): boolean {
  return left.first <= right.last && right.first <= left.last;
}

export function byFirstValue(left: Span, right: Span): number {
  return Number(left.first - right.first);
}

/** Finds which of many things holds an address. Their spans must not overlap. */
export class SpanIndex<Item> {
  readonly #entries: (Span & { readonly item: Item })[];

  constructor(items: Iterable<Item>, spanOfItem: (item: Item) => Span) {
    this.#entries = Array.from(items, (item) => ({ ...spanOfItem(item), item })).sort(byFirstValue);
  }

  at(value: bigint): Item | undefined {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const entry = this.#entries[middle];
      if (entry === undefined || spanHolds(entry, value)) return entry?.item;
      if (value < entry.first) high = middle;
      else low = middle + 1;
    }
    return undefined;
  }
}
