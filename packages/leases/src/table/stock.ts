import type { Work } from '@leasehold/net';
import {
  type Address,
  type AddressKey,
  addressAt,
  fromKey,
  keyOf,
  lengthOf,
  type Position,
  positionAfter,
  positionOf,
  sizeOfPrefix,
  valueOf6,
} from '../address.ts';
import { LinkedQueue } from '../collections/linked-queue.ts';
import { overlapping } from '../policy/ranges.ts';
import type { Reservations } from '../policy/reservations.ts';
import type { Pool } from '../policy/subnet.ts';
import type { AddressStatus, Holdings } from './holdings.ts';

type Queued = Exclude<AddressStatus, 'active' | 'settling'>;
/** A reserved address is out of the stock, whatever its status. */
type Shelf = AddressStatus | 'reserved';

const PASSED_AT_ONCE = 500;

/** Addresses that must not be given out just now, such as the server's own. There are never many. */
export type Avoid = (address: Address) => boolean;

/**
 * The addresses or prefixes of one pool, by status. A cursor passes once over those that were never used, and the
 * others wait in queues, so that finding one costs the same however large or full the pool is.
 */
export class Stock {
  /** How many addresses or prefixes it has that are not reserved. Exact for any pool that could fill. */
  size: number;
  /** The cursor passes over these. */
  reservations: Reservations;
  active = 0;
  /** Active leases of clients whose class pools were full. */
  overflowed = 0;
  /** The last search found nothing free, and nothing has come back since. */
  isExhausted = false;
  readonly #holdings: Holdings;
  readonly #shape: Pick<Pool, 'ranges' | 'prefixLength'>;
  /** What the cursor has yet to pass. It is at the start of the last entry. */
  readonly #ahead: { first: Position; readonly last: Position }[];
  #furthest: Position = 0;
  /** `unused` holds only what the cursor has passed. */
  readonly #queues: Record<Queued, LinkedQueue<AddressKey, AddressKey>> = {
    unused: new LinkedQueue(),
    ended: new LinkedQueue(),
    offered: new LinkedQueue(),
    declined: new LinkedQueue(),
  };

  constructor({ ranges, prefixLength, size }: Pool, holdings: Holdings, reservations: Reservations) {
    this.size = size;
    this.reservations = reservations;
    this.#shape = { ranges, prefixLength };
    this.#ahead = ranges.map(({ first, last }) => ({ first, last })).reverse();
    this.#holdings = holdings;
  }

  get offered(): number {
    return this.#queues.offered.size;
  }

  get declined(): number {
    return this.#queues.declined.size;
  }

  move(address: Address, from: Shelf, to: Shelf, moreOverflowed = 0): void {
    const key = keyOf(address);
    this.overflowed += moreOverflowed;
    if (from === 'active') this.active--;
    else if (from === 'reserved') this.#resize(1);
    else if (from !== 'settling') this.#queues[from].delete(key);

    if (to === 'active') this.active++;
    else if (to === 'reserved') this.#resize(-1);
    else if (to !== 'settling' && (to !== 'unused' || positionOf(address) < this.#furthest))
      this.#queues[to].push(key, key);
    if (to === 'unused' || to === 'ended') this.isExhausted = false;
  }

  /** A lease of another length has ended, so the cursor is to go over what it overlapped again, after all else. */
  reopen(freed: string): void {
    const { ranges, prefixLength } = this.#shape;
    const size = sizeOfPrefix(Math.min(lengthOf(freed) ?? 128, prefixLength ?? 128));
    const first = valueOf6(freed) & -size;
    const last = first + size - 1n;
    if (first >= this.#furthest) return;
    for (const range of overlapping(ranges, { first, last })) {
      this.#ahead.unshift({
        first: range.first > first ? range.first : first,
        last: range.last < last ? range.last : last,
      });
      this.isExhausted = false;
    }
  }

  /** One that was never leased, or else the one that has been free the longest. It is not taken. */
  free(avoid: Avoid): Address | undefined {
    const address = this.oldest('unused', avoid) ?? this.#advance(avoid) ?? this.oldest('ended', avoid);
    this.isExhausted = address === undefined;
    return address;
  }

  oldest(status: Queued, avoid: Avoid): Address | undefined {
    const queue = this.#queues[status];
    if (queue.size === 0) return undefined;
    const key = queue.find((each) => !avoid(fromKey(each)) && !this.#holdings.prefixes.isOverlapped(fromKey(each)));
    return key === undefined ? undefined : fromKey(key);
  }

  /** Moves the cursor to the first address that is unused. */
  *passTaken(): Work {
    do yield;
    while (this.#advance(() => false, PASSED_AT_ONCE) === undefined && this.#ahead.length > 0);
  }

  /** The size of a pool that is too large to count stays at its ceiling. */
  #resize(change: number): void {
    if (this.size < Number.MAX_SAFE_INTEGER) this.size += change;
  }

  /** Moves the cursor to the next address that is unused, and gives that. It gives up after `most` steps. */
  #advance(avoid: Avoid, most = Infinity): Address | undefined {
    const holdings = this.#holdings;
    let steps = 0;
    for (let range = this.#ahead.at(-1); range; this.#ahead.pop(), range = this.#ahead.at(-1)) {
      while (range.first <= range.last) {
        const address = addressAt(range.first, this.#shape.prefixLength);
        if (steps++ === most) return undefined;
        const isUnused = holdings.status(address) === 'unused' && this.reservations.naming(address) === undefined;
        if (isUnused && !holdings.prefixes.isOverlapped(address)) {
          if (!avoid(address)) return address;
          this.#queues.unused.push(keyOf(address), keyOf(address));
        }
        // A shorter prefix may hold billions of this pool's, and they are passed in one step.
        const around = holdings.prefixes.around(address)[0];
        range.first = positionAfter(around ? fromKey(around.key) : address);
        if (range.first > this.#furthest) this.#furthest = range.first;
      }
    }
    return undefined;
  }
}
