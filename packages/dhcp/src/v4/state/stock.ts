import { type Ipv4, type Ipv4Range, ipv4, rangeSize } from '@leasehold/net';
import { LinkedQueue } from '../../linked-queue.ts';
import { addressKey } from '../policy/ranges.ts';
import type { AddressStatus, Holdings } from './holdings.ts';

type Queue = LinkedQueue<number, number>;

/** Addresses that must not be given out just now, such as the server's own. There are never many. */
export type Avoid = (address: Ipv4) => boolean;

function oldest(queue: Queue, avoid: Avoid): Ipv4 | undefined {
  const key = queue.find((candidate) => !avoid(ipv4(candidate)));
  return key === undefined ? undefined : ipv4(key);
}

/**
 * The addresses of one pool, by status. A cursor passes once over those that were never used, and the others wait in
 * queues, so that finding one costs the same however large or full the pool is.
 */
export class Stock {
  readonly size: number;
  active = 0;
  /** The last search found nothing free, and nothing has come back since. */
  isExhausted = false;
  readonly #holdings: Holdings;
  readonly #ranges: readonly Ipv4Range[];
  #rangeIndex = 0;
  #cursor = 0;
  /** `unused` holds only what the cursor has passed. */
  readonly #queues: Record<Exclude<AddressStatus, 'active' | 'settling'>, Queue> = {
    unused: new LinkedQueue(),
    ended: new LinkedQueue(),
    offered: new LinkedQueue(),
    declined: new LinkedQueue(),
  };

  constructor(ranges: readonly Ipv4Range[], holdings: Holdings) {
    this.size = ranges.reduce((sum, range) => sum + rangeSize(range), 0);
    this.#ranges = ranges;
    this.#holdings = holdings;
  }

  get offered(): number {
    return this.#queues.offered.size;
  }

  get declined(): number {
    return this.#queues.declined.size;
  }

  move(address: Ipv4, from: AddressStatus, to: AddressStatus): void {
    const key = addressKey(address);
    if (from === 'active') this.active--;
    else if (from !== 'settling') this.#queues[from].delete(key);

    if (to === 'active') this.active++;
    else if (to !== 'settling' && (to !== 'unused' || address < this.#cursor)) this.#queues[to].push(key, key);
    if (to === 'unused' || to === 'ended') this.isExhausted = false;
  }

  /** One that was never leased, or else the one that has been free the longest. It is not taken. */
  free(avoid: Avoid): Ipv4 | undefined {
    const { unused, ended } = this.#queues;
    const address = oldest(unused, avoid) ?? this.#atCursor(avoid) ?? oldest(ended, avoid);
    this.isExhausted = address === undefined;
    return address;
  }

  oldest(status: 'offered' | 'declined', avoid: Avoid): Ipv4 | undefined {
    return oldest(this.#queues[status], avoid);
  }

  #atCursor(avoid: Avoid): Ipv4 | undefined {
    for (let range = this.#ranges[this.#rangeIndex]; range; range = this.#ranges[++this.#rangeIndex]) {
      for (this.#cursor = Math.max(this.#cursor, range.first); this.#cursor <= range.last; this.#cursor++) {
        const address = ipv4(this.#cursor);
        if (this.#holdings.status(address) !== 'unused') continue;
        if (!avoid(address)) return address;
        this.#queues.unused.push(addressKey(address), addressKey(address));
      }
    }
    return undefined;
  }
}
