import type { Journal, UserClassRecord } from '@leasehold/contract';
import { LinkedQueue } from './linked-queue.ts';

export const MOST_USER_CLASSES = 256;
const REWRITE_AFTER_MS = 60_000;

/** The user classes that clients sent lately. Clients cause no write by sending one: `store` catches up. */
export class SeenUserClasses {
  readonly #seen = new LinkedQueue<string, UserClassRecord>();
  #stored: ReadonlyMap<string, UserClassRecord>;
  #hasNews = false;

  constructor(stored: readonly UserClassRecord[]) {
    this.#stored = new Map(stored.map((record) => [record.value, record]));
    for (const record of stored.toSorted((left, right) => left.lastSeen - right.lastSeen)) {
      this.#seen.push(record.value, record);
    }
  }

  note(value: string, mac: string | null, now: number): void {
    const firstSeen = this.#seen.get(value)?.firstSeen ?? now;
    this.#seen.push(value, { value, firstSeen, lastSeen: now, lastMac: mac });
    this.#seen.trim(MOST_USER_CLASSES);
    const storedAt = this.#stored.get(value)?.lastSeen;
    if (storedAt === undefined || Math.abs(now - storedAt) >= REWRITE_AFTER_MS) this.#hasNews = true;
  }

  /** Newest first. */
  list(): UserClassRecord[] {
    return this.#seen.values().toReversed();
  }

  /** Whether it recorded anything. */
  store(journal: Journal): boolean {
    if (!this.#hasNews) return false;
    const before = this.#stored;
    this.#stored = new Map(this.#seen.values().map((record) => [record.value, record]));
    this.#hasNews = false;
    for (const [value, record] of this.#stored) if (before.get(value) !== record) journal.put('userClasses', record);
    for (const value of before.keys()) if (!this.#stored.has(value)) journal.remove('userClasses', value);
    journal.onUndo(() => {
      this.#stored = before;
      this.#hasNews = true;
    });
    return true;
  }
}
