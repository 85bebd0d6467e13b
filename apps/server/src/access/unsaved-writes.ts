import type { Log } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import { messageOf } from '../startup-error.ts';

const RETRY_MS = 5000;
/** A bound on memory, far above what the people who are on call can reach. */
const MOST_WAITING = 10_000;

interface Waiting<Fact> {
  readonly fact: Fact;
  readonly write: () => Promise<unknown>;
}

/** Writes that the database refused, each with the fact that it would have stored. They are tried again in order. */
export class UnsavedWrites<Fact> {
  readonly #waiting = new Map<string, Waiting<Fact>>();
  readonly #inTurn = oneAtATime();
  readonly #timer = setInterval(() => void this.save(), RETRY_MS).unref();
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  /** The earliest first. */
  get facts(): Fact[] {
    return Array.from(this.#waiting.values(), ({ fact }) => fact);
  }

  /** Gives what `write` gave, or undefined if it has to wait. It replaces a waiting write that has the same key. */
  attempt<Result>(key: string, fact: Fact, write: () => Promise<Result>): Promise<Result | undefined> {
    return this.#inTurn(async () => {
      try {
        await this.#writeWaiting();
        return await write();
      } catch (error) {
        if (this.#waiting.size >= MOST_WAITING) throw error;
        if (this.#waiting.size === 0) {
          const message = 'Sign-ins are kept in memory until the database can be written';
          this.#log('warn', 'access.unsaved', message, { error: messageOf(error) });
        }
        this.#waiting.delete(key);
        this.#waiting.set(key, { fact, write });
        return undefined;
      }
    });
  }

  /** Writes as many as the database will take. */
  async save(): Promise<void> {
    if (this.#waiting.size > 0) await this.#inTurn(() => this.#writeWaiting()).catch(() => {});
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    await this.save();
  }

  async #writeWaiting(): Promise<void> {
    for (const [key, { write }] of this.#waiting) {
      await write();
      this.#waiting.delete(key);
      if (this.#waiting.size === 0) this.#log('info', 'access.saved', 'The sign-ins in memory have been stored');
    }
  }
}
