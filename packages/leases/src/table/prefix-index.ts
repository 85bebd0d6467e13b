import { type Address, covers, fromKey, lengthOf, valueOf6 } from '../address.ts';
import { isLive, type Slot } from './slot.ts';

/** An address counts as longer than any prefix, even a /128. */
const ADDRESS_LENGTH = 129;
const none: readonly never[] = [];

function bitsOf(address: string, length: number): bigint {
  return valueOf6(address) >> BigInt(128 - length);
}

function depthOf(address: Address): number {
  return lengthOf(address) ?? ADDRESS_LENGTH;
}

/**
 * Finds the live IPv6 leases that hold an address or lie inside a prefix. It takes one look-up for each prefix length
 * in use, and costs nothing on a site that delegates none.
 */
export class PrefixIndex {
  /** The delegated prefixes, by their length and then by their bits. */
  readonly #prefixes = new Map<number, Map<bigint, Slot>>();
  /** For each length that has been asked about, how many leases lie inside each prefix of that length. */
  readonly #inside = new Map<number, Map<bigint, number>>();
  readonly #allSlots: () => Iterable<Slot>;

  constructor(allSlots: () => Iterable<Slot>) {
    this.#allSlots = allSlots;
  }

  /** Notes that the slot has become live, or has stopped being so. */
  update(slot: Slot, isNowLive: boolean): void {
    const { key } = slot;
    if (typeof key !== 'string') return;
    for (const [length, counts] of this.#inside) this.#count(counts, key, length, isNowLive ? 1 : -1);

    const length = lengthOf(key);
    if (length === null) return;
    const prefixes = this.#prefixes.get(length) ?? new Map<bigint, Slot>();
    if (isNowLive) prefixes.set(bitsOf(key, length), slot);
    else prefixes.delete(bitsOf(key, length));
    if (prefixes.size === 0) this.#prefixes.delete(length);
    else this.#prefixes.set(length, prefixes);
  }

  /** The live prefixes that hold the address, other than itself. */
  around(address: Address): readonly Slot[] {
    if (typeof address !== 'string' || this.#prefixes.size === 0) return none;
    const depth = depthOf(address);
    const found: Slot[] = [];
    for (const [length, prefixes] of this.#prefixes) {
      const slot = length < depth ? prefixes.get(bitsOf(address, length)) : undefined;
      if (slot) found.push(slot);
    }
    return found;
  }

  /** Whether a live lease of another length overlaps it. `except` is an active lease that is about to end. */
  isOverlapped(address: Address, except?: Address): boolean {
    if (typeof address !== 'string') return false;
    if (this.around(address).some(({ key }) => fromKey(key) !== except)) return true;
    const length = lengthOf(address);
    if (length === null) return false;
    const isExceptInside = except !== undefined && depthOf(except) > length && covers(address, except);
    return (this.#countsFor(length).get(bitsOf(address, length)) ?? 0) > Number(isExceptInside);
  }

  #countsFor(length: number): Map<bigint, number> {
    let counts = this.#inside.get(length);
    if (counts === undefined) {
      counts = new Map();
      for (const slot of this.#allSlots()) if (isLive(slot)) this.#count(counts, String(slot.key), length, 1);
      this.#inside.set(length, counts);
    }
    return counts;
  }

  #count(counts: Map<bigint, number>, address: string, length: number, change: number): void {
    if (depthOf(address) <= length) return;
    const bits = bitsOf(address, length);
    const count = (counts.get(bits) ?? 0) + change;
    if (count === 0) counts.delete(bits);
    else counts.set(bits, count);
  }
}
