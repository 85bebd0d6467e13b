import type { Changes, Journal, UserClassRecord } from '@leasehold/contract';
import { LinkedQueue } from '../collections/linked-queue.ts';

export const MOST_USER_CLASSES = 256;
const REWRITE_AFTER_MS = 60_000;

/** The user classes that clients sent lately. Clients cause no write by sending one: `store` catches up. */
export class SeenUserClasses {
  readonly #seen = new LinkedQueue<string, UserClassRecord>();
  #stored = new Map<string, UserClassRecord>();
  #hasNews = false;

  constructor(stored: readonly UserClassRecord[]) {
    this.follow({ put: { userClasses: [...stored] }, remove: {} });
  }

  follow({ put, remove }: Changes): void {
    for (const value of remove.userClasses ?? []) {
      this.#stored.delete(String(value));
      this.#seen.delete(String(value));
    }
    for (const record of put.userClasses?.toSorted((left, right) => left.lastSeen - right.lastSeen) ?? []) {
      this.#stored.set(record.value, record);
      this.#seen.push(record.value, record);
    }
  }

  storedValues(): Iterable<string> {
    return this.#stored.keys();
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
