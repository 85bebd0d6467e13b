/** This node's own reckoning of when its term ends, which is never later than the database's. */
import type { Time } from '@leasehold/leases';

/** For clocks that run at different rates, and for a reply that is on its way out. */
const MARGIN = 0.1;

export function timeNow(): Time {
  return { wall: Date.now(), steady: performance.now() };
}

export class TermClock {
  readonly #lastsMs: number;
  readonly #time: () => Time;
  #from: Time | undefined;

  constructor(termMs: number, time = timeNow) {
    this.#lastsMs = termMs * (1 - MARGIN);
    this.#time = time;
  }

  /** The steady clock stands still while a machine sleeps, and the wall clock can be set back. So either ends the term. */
  get ageMs(): number {
    if (this.#from === undefined) return Infinity;
    const { wall, steady } = this.#time();
    return Math.max(wall - this.#from.wall, steady - this.#from.steady);
  }

  get isRunning(): boolean {
    return this.ageMs < this.#lastsMs;
  }

  /** The database renews a term some time after it was asked to, so the count starts from the asking. */
  renewed(askedAt: Time): void {
    if (askedAt.steady >= (this.#from?.steady ?? 0)) this.#from = askedAt;
  }

  end(): void {
    this.#from = undefined;
  }
}
