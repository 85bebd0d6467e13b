const PAGE_BITS = 8;
const PAGE_SIZE = 1 << PAGE_BITS;

/** A map by `addressKey`, kept in pages of neighbours. It is smaller and quicker than one large `Map`. */
export class AddressMap<Value> {
  readonly #pages = new Map<number, (Value | undefined)[]>();

  get(key: number): Value | undefined {
    return this.#pages.get(key >>> PAGE_BITS)?.[key & (PAGE_SIZE - 1)];
  }

  set(key: number, value: Value | undefined): void {
    let page = this.#pages.get(key >>> PAGE_BITS);
    if (page === undefined) {
      page = Array.from({ length: PAGE_SIZE });
      this.#pages.set(key >>> PAGE_BITS, page);
    }
    page[key & (PAGE_SIZE - 1)] = value;
  }

  /** It may be read slowly while the map changes. */
  *values(): Generator<Value, undefined> {
    for (const page of this.#pages.values()) {
      for (const value of page) if (value !== undefined) yield value;
    }
  }
}
