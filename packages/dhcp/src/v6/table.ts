import type { Journal, LeaseRecord } from '@leasehold/contract';
import { addressValue, TextMap } from '@leasehold/net';
import { Deadlines, type Scheduled, UNSCHEDULED } from '../deadlines.ts';
import { hasEnded } from '../lease-changes.ts';
import { LinkedQueue } from '../linked-queue.ts';
import { MOST_OFFERS, OFFER_MS } from '../v4/state/lease-table.ts';
import type { Policy } from './policy.ts';
import { type AddressStatus, Stock } from './stock.ts';
import type { Pool } from './subnet.ts';

export interface Slot extends Scheduled {
  lease: LeaseRecord;
  /** It has ended, but the disk does not know yet. */
  isSettling: boolean;
}

/** An address or a prefix, for one association of one client. */
export type Holding = Pick<LeaseRecord, 'address' | 'prefixLength' | 'clientId'>;

export interface Offer extends Holding {
  /** On the steady clock. */
  readonly madeAt: number;
}

/** An association of addresses and one of prefixes may have the same IAID. */
export function holderKey(clientId: string | null, isPrefix: boolean): string {
  return isPrefix ? `p${clientId}` : (clientId ?? '');
}

function keyOf({ clientId, prefixLength }: Holding): string {
  return holderKey(clientId, prefixLength !== null);
}

/** The leases and offers as one policy sees them. This is all that a decision reads. */
export class Inventory {
  readonly policy: Policy;
  readonly table: Table;
  readonly #stocks: ReadonlyMap<Pool, Stock>;

  /** While the pools stay as they are, their stocks are shared with `previous`, so most changes need not read the leases. */
  constructor(policy: Policy, table: Table, previous?: Inventory) {
    this.policy = policy;
    this.table = table;
    const shapeOf = ({ ranges, step }: Pool): string =>
      [step, ...ranges.flatMap(({ first, last }) => [first, last])].join();
    const kept = new Map(previous && Array.from(previous.#stocks, ([pool, stock]) => [shapeOf(pool), stock]));
    const fresh = new Set(policy.pools.filter((pool) => !kept.has(shapeOf(pool))));
    this.#stocks = new Map(
      policy.pools.map((pool) => [
        pool,
        kept.get(shapeOf(pool)) ?? new Stock(pool, (address) => table.status(address)),
      ]),
    );
    if (fresh.size === 0) return;

    const leases = Array.from(table.slots.values(), ({ lease }) => lease).sort(
      (left, right) => left.expiresAt - right.expiresAt,
    );
    for (const holding of [...leases, ...table.offers.values().filter(({ address }) => !table.slots.get(address))]) {
      const pool = policy.placeOf(holding.address, holding.prefixLength)?.pool;
      if (pool === undefined || !fresh.has(pool)) continue;
      const stock = this.stock(pool);
      stock.move(holding.address, 'unused', table.status(holding.address));
      stock.startAfter(addressValue(holding.address));
      stock.overflowed += Number(isOverflow(table.slots.get(holding.address)?.lease));
    }
  }

  stock(pool: Pool): Stock {
    const stock = this.#stocks.get(pool);
    if (stock === undefined) throw new Error('A pool of one policy was looked up under another');
    return stock;
  }
}

function isOverflow(lease: LeaseRecord | undefined): boolean {
  return lease?.state === 'active' && lease.overflowed;
}

/** Every change to leases and offers, with the indexes kept in step and the way to take it back. */
export class Table {
  readonly slots = new TextMap<Slot>();
  /** By address, oldest first. */
  readonly offers = new LinkedQueue<string, Offer>();
  readonly deadlines = new Deadlines<Slot>();
  inventory: Inventory;
  active = 0;
  readonly #journal: Journal;
  /** One association may have a lease on each of several links. */
  readonly #byHolder = new TextMap<readonly Slot[]>();
  readonly #offerTo = new TextMap<Offer>();

  constructor(journal: Journal, policy: Policy) {
    this.#journal = journal;
    this.inventory = new Inventory(policy, this);
  }

  heldBy(holder: string): readonly Slot[] {
    return this.#byHolder.get(holder) ?? [];
  }

  offerTo(holder: string): Offer | undefined {
    return this.#offerTo.get(holder);
  }

  status(address: string): AddressStatus {
    const slot = this.slots.get(address);
    if (slot?.lease.state === 'active') return 'active';
    if (this.offers.get(address)) return 'offered';
    if (slot === undefined) return 'unused';
    if (slot.lease.state === 'declined') return 'declined';
    return slot.isSettling ? 'settling' : 'ended';
  }

  /** Undefined for `lease` removes the record. A lease that ends frees its address only once that is on disk. */
  put(address: string, lease: LeaseRecord | undefined, dueAt: number): void {
    const { lease: before, dueAt: dueBefore = 0 } = this.slots.get(address) ?? {};
    const isEnding = lease !== undefined && hasEnded(lease);
    this.write(address, lease, dueAt, isEnding);
    if (lease) this.#journal.put('leases', lease);
    else this.#journal.remove('leases', address);
    this.#journal.onUndo(() => this.write(address, before, dueBefore));
    if (isEnding)
      this.#journal.afterCommit(() => this.slots.get(address)?.lease === lease && this.write(address, lease, dueAt));
  }

  /** In memory alone. */
  write(address: string, lease: LeaseRecord | undefined, dueAt: number, isSettling = false): void {
    const present = this.slots.get(address);
    const before = present?.lease;
    const status = this.status(address);
    if (present && before) {
      const others = this.heldBy(keyOf(before)).filter((other) => other !== present);
      if (others.length > 0) this.#byHolder.set(keyOf(before), others);
      else this.#byHolder.delete(keyOf(before));
    }
    if (lease) {
      const slot = present ?? { lease, isSettling, dueAt, position: UNSCHEDULED };
      slot.lease = lease;
      slot.isSettling = isSettling;
      this.slots.set(address, slot);
      this.deadlines.schedule(slot, dueAt);
      if (lease.clientId !== null) this.#byHolder.set(keyOf(lease), [slot].concat(this.heldBy(keyOf(lease))));
    } else if (present) {
      this.slots.delete(address);
      this.deadlines.cancel(present);
    }
    this.active += Number(lease?.state === 'active') - Number(before?.state === 'active');
    const stock = this.#reshelve(lease ?? before, status);
    if (stock) stock.overflowed += Number(isOverflow(lease)) - Number(isOverflow(before));
  }

  /** Replaces any other offer of the address, and any other to the association. */
  offer(offer: Offer): void {
    this.withdraw(this.offerTo(keyOf(offer)));
    this.withdraw(this.offers.get(offer.address));
    if (this.offers.size >= MOST_OFFERS) this.withdraw(this.offers.oldest);
    const status = this.status(offer.address);
    this.offers.push(offer.address, offer);
    this.#offerTo.set(keyOf(offer), offer);
    this.#reshelve(offer, status);
  }

  withdraw(offer: Offer | undefined): void {
    if (offer === undefined) return;
    const status = this.status(offer.address);
    this.offers.delete(offer.address);
    this.#offerTo.delete(keyOf(offer));
    if (status === 'offered') this.#reshelve(offer, status);
  }

  lapseOffers(steady: number, limit: number): void {
    for (let count = 0; count < limit && this.offers.oldest && this.offers.oldest.madeAt + OFFER_MS <= steady; count++)
      this.withdraw(this.offers.oldest);
  }

  #reshelve(holding: Holding | undefined, before: AddressStatus): Stock | undefined {
    const pool = holding && this.inventory.policy.placeOf(holding.address, holding.prefixLength)?.pool;
    if (holding === undefined || pool === undefined) return undefined;
    const stock = this.inventory.stock(pool);
    const after = this.status(holding.address);
    if (after !== before) stock.move(holding.address, before, after);
    return stock;
  }
}
