import { TextMap } from '@leasehold/net';
import { type Address, type Family, textOf } from '../address.ts';

const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/**
 * A map by address, in which a prefix counts as its first address. IPv4 is kept in pages of neighbours, which is
 * smaller and quicker than one large `Map`.
 */
export class AddressMap<Value> {
  readonly #pages = new Map<number, (Value | undefined)[]>();
  readonly #ipv6 = new TextMap<Value>();

  get(address: Address): Value | undefined {
    if (typeof address === 'string') return this.#ipv6.get(textOf(address));
    return this.#pages.get(address >>> PAGE_BITS)?.[address & (PAGE_SIZE - 1)];
  }

  set(address: Address, value: Value | undefined): void {
    if (typeof address === 'string') {
      if (value === undefined) this.#ipv6.delete(textOf(address));
      else this.#ipv6.set(textOf(address), value);
      return;
    }
    let page = this.#pages.get(address >>> PAGE_BITS);
    if (page === undefined) {
      page = Array.from({ length: PAGE_SIZE });
      this.#pages.set(address >>> PAGE_BITS, page);
    }
    page[address & (PAGE_SIZE - 1)] = value;
  }

  /** Those of a range of IPv4 addresses, as they are now. It is quick, and they can be read slowly afterwards. */
  between(first: number, last: number): Iterable<Value> {
    const pages: (Value | undefined)[][] = [];
    for (let number = first >>> PAGE_BITS; number <= last >>> PAGE_BITS; number++) {
      const start = number * PAGE_SIZE;
      const page = this.#pages.get(number);
      if (page) pages.push(page.slice(Math.max(0, first - start), last - start + 1));
    }
    return pages.values().flatMap((page) => page.filter((value) => value !== undefined));
  }

  /** Of one family, or of both. It may be read slowly while the map changes. */
  *values(family?: Family): Generator<Value, undefined> {
    for (const page of family === 6 ? [] : this.#pages.values()) {
      for (const value of page) if (value !== undefined) yield value;
    }
    if (family !== 4) yield* this.#ipv6.values();
  }
}
