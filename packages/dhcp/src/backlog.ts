import type { Journal } from '@leasehold/contract';

/** With this many waiting, newcomers are turned away, so that those who already have an offer can finish. */
export const BUSY_AT = 2048;
export const FULL_AT = 8192;

/** The messages that wait for the disk. */
export class Backlog {
  readonly #journal: Journal;
  #waiting = 0;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  get isBusy(): boolean {
    return this.#waiting >= BUSY_AT;
  }

  get isFull(): boolean {
    return this.#waiting >= FULL_AT;
  }

  /** Calls back once, when everything recorded so far is on disk or has been taken back. */
  wait(done: (isStored: boolean) => void): void {
    this.#waiting++;
    const finish = (isStored = true): void => {
      this.#waiting--;
      done(isStored);
    };
    this.#journal.afterCommit(finish);
    this.#journal.onUndo(() => finish(false));
  }
}
