import { LinkedQueue } from './linked-queue.ts';

export const MOST_CLIENTS = 4096;
export const MOST_A_CLIENT = 16;
const MOST_LISTED = 5000;

interface Numbered<Entry> {
  readonly serial: number;
  readonly entry: Entry;
}

/** The last few entries of each of the clients last heard from, so that a noisy one pushes out only its own. */
export class RecentByClient<Entry> {
  readonly #clients = new LinkedQueue<string, Numbered<Entry>[]>();
  #serial = 0;

  add(client: string, entry: Entry): void {
    const entries = this.#clients.get(client) ?? [];
    entries.push({ serial: this.#serial++, entry });
    if (entries.length > MOST_A_CLIENT) entries.shift();
    this.#clients.push(client, entries);
    this.#clients.trim(MOST_CLIENTS);
  }

  /** Newest first: one client's, or everybody's. */
  list(client?: string): Entry[] {
    const entries = client === undefined ? this.#clients.values().flat() : (this.#clients.get(client) ?? []);
    return entries
      .toSorted((left, right) => right.serial - left.serial)
      .slice(0, MOST_LISTED)
      .map(({ entry }) => entry);
  }
}
