const SHELVES = 1024;
const SHELF_SIZE = 16;
/** Once a client has this many places on its shelf, it reuses its own. */
const MOST_A_CLIENT = 12;
const MOST_LISTED = 5000;

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x81_1c_9d_c5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1_00_01_93);
  return hash;
}

/**
 * The last few entries of each of the clients last heard from, so that a noisy one pushes out only its own. Entries
 * are used again, since one made for every packet would live just long enough to burden the garbage collector.
 */
export class RecentByClient<Entry> {
  readonly #hashes = new Int32Array(SHELVES * SHELF_SIZE);
  /** Zero for a place that has not been used. */
  readonly #serials = new Float64Array(SHELVES * SHELF_SIZE);
  readonly #entries = Array<Entry | undefined>(SHELVES * SHELF_SIZE).fill(undefined);
  readonly #blank: () => Entry;
  #serial = 0;

  constructor(blank: () => Entry) {
    this.#blank = blank;
  }

  /** The entry to fill in as the client's newest. */
  next(client: string): Entry {
    const hash = hashOf(client);
    const place = this.#placeFor(hash);
    this.#hashes[place] = hash;
    this.#serials[place] = ++this.#serial;
    this.#entries[place] ??= this.#blank();
    return this.#entries[place];
  }

  /** Newest first. */
  list(isWanted: (entry: Entry) => boolean): Entry[] {
    return this.#entries
      .flatMap((entry, place) => (entry && isWanted(entry) ? [{ entry, serial: this.#serials[place] ?? 0 }] : []))
      .toSorted((left, right) => right.serial - left.serial)
      .slice(0, MOST_LISTED)
      .map(({ entry }) => entry);
  }

  #placeFor(hash: number): number {
    const serials = this.#serials;
    const first = ((hash >>> 8) % SHELVES) * SHELF_SIZE;
    let oldest = first;
    let oldestOwn = first;
    let own = 0;
    for (let place = first; place < first + SHELF_SIZE; place++) {
      const serial = serials[place] ?? 0;
      if (serial < (serials[oldest] ?? 0)) oldest = place;
      if (this.#hashes[place] === hash && (own++ === 0 || serial < (serials[oldestOwn] ?? 0))) oldestOwn = place;
    }
    return own >= MOST_A_CLIENT ? oldestOwn : oldest;
  }
}
