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
import type { NamedAddresses } from '../policy/named.ts';
import type { Policy } from '../policy/policy.ts';
import { overlapping } from '../policy/ranges.ts';
import type { Reservations } from '../policy/reservations.ts';
import type { Pool } from '../policy/subnet.ts';
import { EndedQueue } from './ended-queue.ts';
import type { AddressStatus, Holdings } from './holdings.ts';
import { KeptBack } from './kept-back.ts';

type Queued = Exclude<AddressStatus, 'active' | 'settling' | 'ended'>;
/** A reserved address is out of the stock, whatever its status. */
type Shelf = AddressStatus | 'reserved';

const PASSED_AT_ONCE = 500;

/** Addresses that must not be given out just now, such as the server's own. There are never many. */
export type Avoid = (address: Address) => boolean;

/**
 * The addresses or prefixes of one pool, by status. A cursor passes once over those that were never used, and the
 * others wait in queues, so that finding one costs the same however large or full the pool is. The free addresses that
 * hand-made records name are kept apart from the rest, and so are those at which a sweep has found a device.
 */
export class Stock {
  /** How many addresses or prefixes it has that are not reserved. Exact for any pool that could fill. */
  size: number;
  /** The cursor passes over these. */
  reservations: Reservations;
  named: NamedAddresses;
  /** How many of the addresses that `size` counts a hand-made record names. */
  namedCount = 0;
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
    offered: new LinkedQueue(),
    declined: new LinkedQueue(),
  };
  readonly #ended: EndedQueue;
  readonly #keptAsNamed: KeptBack;
  /** An address that is both found and named is here. */
  readonly #keptAsFound: KeptBack;
  /** Whatever their status. A stock that is being filled lags behind the holdings, so it has a set of its own. */
  readonly #found = new Set<Address>();

  /** It takes every address to be unused, unreserved and unnamed, until it is told otherwise. */
  constructor({ ranges, prefixLength, size }: Pool, holdings: Holdings, { reservations, parts }: Policy) {
    this.size = size;
    this.reservations = reservations;
    this.named = parts.named;
    this.#ended = new EndedQueue(holdings);
    this.#keptAsNamed = new KeptBack(holdings);
    this.#keptAsFound = new KeptBack(holdings);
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

  /** At how many of its addresses a sweep has found a device. */
  get foundCount(): number {
    return this.#found.size;
  }

  /** Records that name most of a pool are taken to be names for its clients, rather than signs of other devices. */
  get isNamedByHand(): boolean {
    return this.namedCount * 2 > this.size;
  }

  move(address: Address, from: Shelf, to: Shelf, moreOverflowed = 0): void {
    const isNamed = this.named.has(keyOf(address));
    this.overflowed += moreOverflowed;
    this.#takeOff(from, address, isNamed);
    this.#putOn(to, address, isNamed, from === 'reserved');
  }

  /** For an address that is not reserved, and that `named` has just gained or lost. */
  moveNamed(address: Address, status: AddressStatus): void {
    const isNamed = this.named.has(keyOf(address));
    this.namedCount += isNamed ? 1 : -1;
    if (status !== 'unused' && status !== 'ended') return;
    this.#takeOff(status, address, !isNamed);
    this.#putOn(status, address, isNamed, true);
  }

  /** For an address at which a device has been found, or no longer counts as found. It may be said twice. */
  moveFound(address: Address, status: AddressStatus, isFound: boolean): void {
    if (this.#found.has(address) === isFound) return;
    const isNamed = this.named.has(keyOf(address));
    const isFree = (status === 'unused' || status === 'ended') && this.reservations.naming(address) === undefined;
    if (isFree) this.#takeOff(status, address, isNamed);
    if (isFound) this.#found.add(address);
    else this.#found.delete(address);
    if (isFree) this.#putOn(status, address, isNamed, true);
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

  /** Of those that are not kept back: one that was never leased, or else the one free the longest. It is not taken. */
  free(avoid: Avoid): Address | undefined {
    const address = this.oldest('unused', avoid) ?? this.#advance(avoid) ?? this.#ended.find(this.#usable(avoid));
    this.isExhausted = (address ?? this.freeNamed(avoid) ?? this.freeFound(avoid)) === undefined;
    return address;
  }

  /** The same, of those that a hand-made record names. */
  freeNamed(avoid: Avoid): Address | undefined {
    if (this.namedCount === 0) return undefined;
    return this.#keptAsNamed.find(this.#usable(avoid));
  }

  /** The same, of those at which a sweep has found a device. */
  freeFound(avoid: Avoid): Address | undefined {
    return this.#found.size === 0 ? undefined : this.#keptAsFound.find(this.#usable(avoid));
  }

  /** A named address that is given before a client overflows from this pool, or takes another client's offer. */
  freeIfNamedByHand(avoid: Avoid): Address | undefined {
    return this.isNamedByHand ? this.freeNamed(avoid) : undefined;
  }

  oldest(status: Queued, avoid: Avoid): Address | undefined {
    const queue = this.#queues[status];
    if (queue.size === 0) return undefined;
    const isUsable = this.#usable(avoid);
    const key = queue.find((each) => isUsable(fromKey(each)));
    return key === undefined ? undefined : fromKey(key);
  }

  /** Moves the cursor to the first address that is unused and not kept back. */
  *passTaken(): Work {
    do yield;
    while (this.#advance(() => false, PASSED_AT_ONCE) === undefined && this.#ahead.length > 0);
  }

  #usable(avoid: Avoid): (address: Address) => boolean {
    return (address) => !avoid(address) && !this.#holdings.prefixes.isOverlapped(address);
  }

  /** Where the address waits while it is free, if that is apart from the rest. */
  #keptBack(address: Address, isNamed: boolean): KeptBack | undefined {
    if (this.#found.has(address)) return this.#keptAsFound;
    return isNamed ? this.#keptAsNamed : undefined;
  }

  #takeOff(shelf: Shelf, address: Address, isNamed: boolean): void {
    const kept = this.#keptBack(address, isNamed);
    if (shelf === 'active') this.active--;
    else if (shelf === 'reserved') this.#resize(1, isNamed);
    else if (shelf === 'ended') (kept?.ended ?? this.#ended).delete(address);
    else if (shelf === 'unused' && kept) kept.unused.delete(address);
    else if (shelf !== 'settling') this.#queues[shelf].delete(keyOf(address));
  }

  /** `isLate`: the configuration or a sweep has moved it, and its lease may have ended long ago. */
  #putOn(shelf: Shelf, address: Address, isNamed: boolean, isLate: boolean): void {
    const kept = this.#keptBack(address, isNamed);
    const ended = kept?.ended ?? this.#ended;
    if (shelf === 'active') this.active++;
    else if (shelf === 'reserved') this.#resize(-1, isNamed);
    else if (shelf === 'ended' && isLate) ended.insert(address);
    else if (shelf === 'ended') ended.push(address);
    else if (shelf === 'unused' && kept) kept.unused.add(address);
    else if (shelf !== 'settling' && (shelf !== 'unused' || positionOf(address) < this.#furthest))
      this.#queues[shelf].push(keyOf(address), keyOf(address));
    if (shelf === 'unused' || shelf === 'ended') this.isExhausted = false;
  }

  /** The size of a pool that is too large to count stays at its ceiling. */
  #resize(change: number, isNamed: boolean): void {
    if (isNamed) this.namedCount += change;
    if (this.size < Number.MAX_SAFE_INTEGER) this.size += change;
  }

  /** Moves the cursor to the next address that is unused and not kept back, and gives that, in at most `most` steps. */
  #advance(avoid: Avoid, most = Infinity): Address | undefined {
    const holdings = this.#holdings;
    let steps = 0;
    for (let range = this.#ahead.at(-1); range; this.#ahead.pop(), range = this.#ahead.at(-1)) {
      while (range.first <= range.last) {
        const address = addressAt(range.first, this.#shape.prefixLength);
        if (steps++ === most) return undefined;
        const isUnused = holdings.status(address) === 'unused' && this.reservations.naming(address) === undefined;
        const kept = this.#keptBack(address, this.named.has(keyOf(address)));
        if (isUnused && !kept && !holdings.prefixes.isOverlapped(address)) {
          if (!avoid(address)) return address;
          this.#queues.unused.push(keyOf(address), keyOf(address));
        }
        // A shorter prefix may hold billions of this pool's, and they are passed in one step. So is a run that is kept back.
        const around = holdings.prefixes.around(address)[0];
        const pastKept = around ? undefined : kept?.unused.pastRunAt(range.first);
        range.first = pastKept ?? positionAfter(around ? fromKey(around.key) : address);
        if (range.first > this.#furthest) this.#furthest = range.first;
      }
    }
    return undefined;
  }
}
