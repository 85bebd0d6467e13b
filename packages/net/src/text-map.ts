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

const SHARDS = 64;
const PAGE_BITS = 13;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
/** The table of every shard that has had no key yet. It is never written to. */
const noTable = new Int32Array(2);

function shardOf(hash: number): number {
  return (hash >>> 25) & (SHARDS - 1);
}

function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const table = new Int32Array(Math.max(2 * FIRST_CAPACITY, 2 * old.length));
  const mask = table.length - 1;
  for (let from = 0; from < old.length; from += 2) {
    const hash = old[from] ?? 0;
    if (hash === 0) continue;
    let cell = (hash << 1) & mask;
    while (table[cell] !== 0) cell = (cell + 2) & mask;
    table[cell] = hash;
    table[cell + 1] = old[from + 1] ?? 0;
  }
  return table;
}

/**
 * A map for very many text keys. A `Map` reads other keys to tell that they are not the one wanted, and in a large
 * heap each is a cache miss. This compares hashes that lie side by side. It also grows a small part at a time, where
 * doubling one table of a million keys would hold the thread for a tenth of a second.
 */
export class TextMap<Value> {
  /** For each shard, pairs of a hash and a position among the entries, found by linear probing. */
  readonly #tables = Array<Int32Array>(SHARDS).fill(noTable);
  readonly #counts = Array<number>(SHARDS).fill(0);
  /** The entries, in pages: pairs of a key and its value. */
  readonly #pages: (string | Value | undefined)[][] = [];
  readonly #vacant: number[] = [];
  #end = 0;

  get size(): number {
    return this.#end / 2 - this.#vacant.length;
  }

  get(key: string): Value | undefined {
    const hash = rememberedHash(key);
    const table = this.#tables[shardOf(hash)] ?? noTable;
    const cell = this.#find(table, key, hash);
    return table[cell] === 0 ? undefined : (this.#read((table[cell + 1] ?? 0) + 1) as Value);
  }

  set(key: string, value: Value): void {
    const hash = rememberedHash(key);
    const shard = shardOf(hash);
    const count = this.#counts[shard] ?? 0;
    let table = this.#tables[shard] ?? noTable;
    if ((count + 1) * 3 > table.length) table = this.#tables[shard] = doubled(table);

    const cell = this.#find(table, key, hash);
    if (table[cell] === 0) {
      table[cell] = hash;
      table[cell + 1] = this.#vacant.pop() ?? (this.#end += 2) - 2;
      this.#counts[shard] = count + 1;
      this.#write(table[cell + 1] ?? 0, key);
    }
    this.#write((table[cell + 1] ?? 0) + 1, value);
  }

  delete(key: string): void {
    const shard = shardOf(rememberedHash(key));
    const table = this.#tables[shard] ?? noTable;
    let hole = this.#find(table, key, rememberedHash(key));
    if (table[hole] === 0) return;
    const position = table[hole + 1] ?? 0;
    this.#write(position, undefined);
    this.#write(position + 1, undefined);
    this.#vacant.push(position);
    this.#counts[shard] = (this.#counts[shard] ?? 0) - 1;

    // Those that had to pass the hole move back into it.
    const mask = table.length - 1;
    for (let cell = (hole + 2) & mask; table[cell] !== 0; cell = (cell + 2) & mask) {
      const hash = table[cell] ?? 0;
      if (((cell - (hash << 1)) & mask) < ((cell - hole) & mask)) continue;
      table[hole] = hash;
      table[hole + 1] = table[cell + 1] ?? 0;
      hole = cell;
    }
    table[hole] = 0;
  }

  /** In no order. It may be read slowly while the map changes. */
  *values(): Generator<Value, undefined> {
    for (let position = 0; position < this.#end; position += 2) {
      if (this.#read(position) !== undefined) yield this.#read(position + 1) as Value;
    }
  }

  #read(position: number): string | Value | undefined {
    return this.#pages[position >>> PAGE_BITS]?.[position & PAGE_MASK];
  }

  /** The first page grows as it fills, so that a small map stays small. */
  #write(position: number, item: string | Value | undefined): void {
    const page = (this.#pages[position >>> PAGE_BITS] ??= position === 0 ? [] : Array<undefined>(PAGE_MASK + 1));
    page[position & PAGE_MASK] = item;
  }

  /** The key's cell, or the empty one where it would go. */
  #find(table: Int32Array, key: string, hash: number): number {
    const mask = table.length - 1;
    let cell = (hash << 1) & mask;
    while (table[cell] !== 0 && (table[cell] !== hash || this.#read(table[cell + 1] ?? 0) !== key)) {
      cell = (cell + 2) & mask;
    }
    return cell;
  }
}
