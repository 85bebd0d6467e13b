import type { Address } from '../address.ts';
import { EndedQueue } from './ended-queue.ts';
import type { Holdings } from './holdings.ts';
import { Runs } from './runs.ts';

/** The free addresses of a pool that are leased only after the others, because some device may have them. */
export class KeptBack {
  /** All that were never leased, whether or not the stock's cursor has passed them. */
  readonly unused = new Runs();
  readonly ended: EndedQueue;

  constructor(holdings: Holdings) {
    this.ended = new EndedQueue(holdings);
  }

  /** One that was never leased, or else the one free the longest. */
  find(passes: (address: Address) => boolean): Address | undefined {
    return this.unused.find(passes) ?? this.ended.find(passes);
  }
}
