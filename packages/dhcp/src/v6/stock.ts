import { formatValue } from '@leasehold/net';
import { LinkedQueue } from '../linked-queue.ts';
import type { Pool } from './subnet.ts';

export type AddressStatus = 'unused' | 'offered' | 'active' | 'declined' | 'settling' | 'ended';

/** In one search. The next goes on from there, so a nearly full pool stalls nothing. */
const MOST_STEPS = 4096;
const MOST_SPARE = 65_536;

/** The addresses or prefixes of one pool. Only those that have been used cost memory, however large it is. */
export class Stock {
  /** Exact for any pool that could fill. */
  readonly size: number;
  active = 0;
  overflowed = 0;
  readonly #pool: Pool;
  readonly #statusOf: (address: string) => AddressStatus;
  /** Goes round and round. Nearly always, what it is at has never been used. */
  #cursor = { range: 0, value: 0n };
  #inUse = 0;
  /** `unused` holds some that the cursor has passed. */
  readonly #queues = {
    unused: new LinkedQueue<string, string>(),
    ended: new LinkedQueue<string, string>(),
    offered: new LinkedQueue<string, string>(),
    declined: new LinkedQueue<string, string>(),
  };

  constructor(pool: Pool, statusOf: (address: string) => AddressStatus) {
    const size = pool.ranges.reduce((sum, { first, last }) => sum + (last - first + 1n) / pool.step, 0n);
    this.size = Math.min(Number(size), Number.MAX_SAFE_INTEGER);
    this.#pool = pool;
    this.#statusOf = statusOf;
  }

  get offered(): number {
    return this.#queues.offered.size;
  }

  get declined(): number {
    return this.#queues.declined.size;
  }

  /** At the start, so that the cursor need not pass over every lease. */
  startAfter(value: bigint): void {
    if (value < this.#cursor.value) return;
    this.#cursor = { range: this.#pool.ranges.findIndex(({ last }) => value <= last), value: value + this.#pool.step };
  }

  move(address: string, from: AddressStatus, to: AddressStatus): void {
    this.#inUse += Number(from === 'unused') - Number(to === 'unused');
    if (from === 'active') this.active--;
    else if (from !== 'settling') this.#queues[from].delete(address);
    if (to === 'active') this.active++;
    else if (to !== 'settling') this.#queues[to].push(address, address);
    if (to === 'unused') this.#queues.unused.trim(MOST_SPARE);
  }

  /** One that nobody has had lately, or else the one that has been free the longest. It is not taken. */
  free(avoid: (address: string) => boolean): string | undefined {
    return this.oldest('unused', avoid) ?? this.#atCursor(avoid) ?? this.oldest('ended', avoid);
  }

  oldest(
    status: Exclude<AddressStatus, 'active' | 'settling'>,
    avoid: (address: string) => boolean,
  ): string | undefined {
    return this.#queues[status].find((address) => !avoid(address));
  }

  #atCursor(avoid: (address: string) => boolean): string | undefined {
    const { ranges, step } = this.#pool;
    const cursor = this.#cursor;
    if (this.#inUse >= this.size) return undefined;
    for (let steps = Math.min(MOST_STEPS, this.size + ranges.length + 1); steps > 0; steps--) {
      const range = ranges[cursor.range];
      if (range === undefined || cursor.value > range.last) {
        Object.assign(cursor, { range: (cursor.range + 1) % ranges.length, value: 0n });
        continue;
      }
      if (cursor.value < range.first) cursor.value = range.first;
      const address = formatValue(cursor.value);
      if (this.#statusOf(address) === 'unused' && !avoid(address)) return address;
      cursor.value += step;
    }
    return undefined;
  }
}
