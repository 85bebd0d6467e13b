interface Node<Key, Value> {
  readonly key: Key;
  readonly value: Value;
  older: Node<Key, Value> | undefined;
  newer: Node<Key, Value> | undefined;
}

/**
 * A map that knows its oldest entry, with every operation in constant time. A `Map` keeps order too, but finding its
 * first entry walks over all that were deleted before it.
 */
export class LinkedQueue<Key, Value> {
  readonly #nodes = new Map<Key, Node<Key, Value>>();
  #oldest: Node<Key, Value> | undefined;
  #newest: Node<Key, Value> | undefined;

  get size(): number {
    return this.#nodes.size;
  }

  get oldest(): Value | undefined {
    return this.#oldest?.value;
  }

  get(key: Key): Value | undefined {
    return this.#nodes.get(key)?.value;
  }

  /** The entry becomes the newest, whether or not it was there. */
  push(key: Key, value: Value): void {
    this.delete(key);
    const node = { key, value, older: this.#newest, newer: undefined };
    if (this.#newest) this.#newest.newer = node;
    else this.#oldest = node;
    this.#newest = node;
    this.#nodes.set(key, node);
  }

  delete(key: Key): void {
    const node = this.#nodes.get(key);
    if (node === undefined) return;
    this.#nodes.delete(key);
    if (node.older) node.older.newer = node.newer;
    else this.#oldest = node.newer;
    if (node.newer) node.newer.older = node.older;
    else this.#newest = node.older;
  }

  /** Forgets the oldest entries until no more than `size` are left. */
  trim(size: number): void {
    while (this.#oldest && this.#nodes.size > size) this.delete(this.#oldest.key);
  }

  /** The oldest value that passes. */
  find(passes: (value: Value) => boolean): Value | undefined {
    let node = this.#oldest;
    while (node && !passes(node.value)) node = node.newer;
    return node?.value;
  }

  /** Oldest first. */
  values(): Value[] {
    return Array.from(this.#nodes.values(), (node) => node.value);
  }
}
