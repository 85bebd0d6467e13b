import type { Log } from '@leasehold/engine';
import { messageOf } from '../../startup-error.ts';

const RETRY_MS = 5000;

/** Runs a save one at a time, once for however many asked meanwhile, and again every few seconds while it fails. */
export class Saver {
  readonly #save: () => Promise<void>;
  readonly #log: Log;
  #last: Promise<void> = Promise.resolve();
  #next: Promise<void> | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isFailing = false;
  #isClosed = false;

  constructor(save: () => Promise<void>, log: Log) {
    this.#save = save;
    this.#log = log;
  }

  /** Resolves once a save that began after the call has ended, well or not. While saves fail, it resolves at once. */
  request(): Promise<void> {
    return this.#isFailing ? Promise.resolve() : this.now();
  }

  /** The same, but it tries even if the last save failed. */
  now(): Promise<void> {
    if (this.#isClosed) return Promise.resolve();
    this.#next ??= this.#last.then(() => this.#run());
    this.#last = this.#next;
    return this.#next;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#retry);
  }

  async #run(): Promise<void> {
    this.#next = undefined;
    clearTimeout(this.#retry);
    try {
      await this.#save();
      this.#isFailing = false;
    } catch (error) {
      const message = 'Alerts and waiting webhooks cannot be stored. They are still sent, from memory';
      if (!this.#isFailing) this.#log('warn', 'webhook.store-failed', message, { error: messageOf(error) });
      this.#isFailing = true;
      if (!this.#isClosed) this.#retry = setTimeout(() => void this.now(), RETRY_MS);
    }
  }
}
