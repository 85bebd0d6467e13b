const FIRST_CAPACITY = 8;
/** Clients choose the keys, and must not be able to choose ones that collide. */
const seed = Math.floor(Math.random() * 2 ** 31);

let lastKey = '';
let lastHash = hashOf(lastKey);

/** Never zero. */
function hashOf(key: string): number {
  let hash = seed;
  for (let at = 0; at < key.length; at++) {
    hash = Math.imul(hash ^ key.charCodeAt(at), 0x5b_d1_e9_95);
    hash ^= hash >>> 15;
  }
  return hash | (1 << 31);
}

/** One key is usually looked up several times running. */
function rememberedHash(key: string): number {
  if (key !== lastKey) {
    lastKey = key;
    lastHash = hashOf(key);
  }
  return lastHash;
}

/**
 * A map for very many text keys. A `Map` reads other keys to tell that they are not the one wanted, and in a large
 * heap each is a cache miss. This compares hashes that lie side by side.
 */
export class TextMap<Value> {
  /** Pairs of a hash and a position in `#entries`, found by linear probing. */
  #table = new Int32Array(2 * FIRST_CAPACITY);
  /** Pairs of a key and its value. */
  readonly #entries: (string | Value | undefined)[] = [];
  readonly #vacant: number[] = [];

  get size(): number {
    return this.#entries.length / 2 - this.#vacant.length;
  }

  get(key: string): Value | undefined {
    const cell = this.#find(key, rememberedHash(key));
    return this.#table[cell] === 0 ? undefined : (this.#entries[this.#positionAt(cell) + 1] as Value);
  }

  set(key: string, value: Value): void {
    const hash = rememberedHash(key);
    const cell = this.#find(key, hash);
    if (this.#table[cell] === 0) {
      const position = this.#vacant.pop() ?? this.#entries.length;
      this.#table[cell] = hash;
      this.#table[cell + 1] = position;
      this.#entries[position] = key;
    }
    this.#entries[this.#positionAt(cell) + 1] = value;
    if (this.size * 3 > this.#table.length) this.#grow();
  }

  delete(key: string): void {
    const table = this.#table;
    let hole = this.#find(key, rememberedHash(key));
    if (table[hole] === 0) return;
    const position = this.#positionAt(hole);
    this.#entries[position] = undefined;
    this.#entries[position + 1] = undefined;
    this.#vacant.push(position);

    // Those that had to pass the hole move back into it.
    const mask = table.length - 1;
    for (let cell = (hole + 2) & mask; table[cell] !== 0; cell = (cell + 2) & mask) {
      const hash = table[cell] ?? 0;
      if (((cell - (hash << 1)) & mask) < ((cell - hole) & mask)) continue;
      table[hole] = hash;
      table[hole + 1] = this.#positionAt(cell);
      hole = cell;
    }
    table[hole] = 0;
  }

  /** In no order. It may be read slowly while the map changes. */
  *values(): Generator<Value, undefined> {
    for (let position = 0; position < this.#entries.length; position += 2) {
      if (this.#entries[position] !== undefined) yield this.#entries[position + 1] as Value;
    }
  }

  #positionAt(cell: number): number {
    return this.#table[cell + 1] ?? 0;
  }

  /** The key's cell, or the empty one where it would go. */
  #find(key: string, hash: number): number {
    const table = this.#table;
    const mask = table.length - 1;
    let cell = (hash << 1) & mask;
    while (table[cell] !== 0 && (table[cell] !== hash || this.#entries[this.#positionAt(cell)] !== key)) {
      cell = (cell + 2) & mask;
    }
    return cell;
  }

  #grow(): void {
    const old = this.#table;
    const table = new Int32Array(old.length * 2);
    const mask = table.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      const hash = old[from] ?? 0;
      if (hash === 0) continue;
      let cell = (hash << 1) & mask;
      while (table[cell] !== 0) cell = (cell + 2) & mask;
      table[cell] = hash;
      table[cell + 1] = old[from + 1] ?? 0;
    }
    this.#table = table;
  }
}
