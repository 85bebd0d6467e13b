import type { Journal, LeaseRecord } from '@leasehold/contract';
import { type Address, addressOf, fromKey, keyOf, readAddress } from '../address.ts';
import type { Time } from '../clock.ts';
import { Deadlines, UNSCHEDULED } from '../collections/deadlines.ts';
import { emptyPolicy } from '../policy/compile.ts';
import { DeviceIndex } from './device-index.ts';
import { type AddressStatus, Holdings, type Offer } from './holdings.ts';
import { Inventory } from './inventory.ts';
import { dueAtStart, hasEnded } from './lease-changes.ts';
import { isLive, type Slot } from './slot.ts';

const OFFER_MS = 30_000;
const MOST_OFFERS = 65_536;
/** An IPv6 pool is too large to reuse the record of an ended lease, so that goes after a week. */
export const ENDED_IPV6_KEPT_MS = 7 * 86_400_000;

function isOverflow(lease: LeaseRecord | undefined): boolean {
  return lease?.state === 'active' && lease.overflowed;
}

/** Every change to leases and offers, with the indexes kept in step and the way to take it back. */
export class LeaseTable {
  readonly holdings = new Holdings();
  readonly deadlines = new Deadlines<Slot>();
  /** Each is told of an address just before its lease, its offer or what was found there changes. */
  readonly watchers = new Set<(address: Address) => void>();
  inventory = new Inventory(emptyPolicy, this.holdings, new Map());
  active = 0;
  readonly #journal: Journal;

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /** Takes on a lease that is already stored. */
  follow(lease: LeaseRecord, time: Time): void {
    const address = addressOf(lease);
    const dueAt = dueAtStart(lease, time);
    if (!hasEnded(lease)) this.#write(address, lease, dueAt, false);
    else this.#write(address, lease, typeof address === 'string' ? dueAt + ENDED_IPV6_KEPT_MS : undefined, false);
  }

  /** Drops a lease that is no longer stored. */
  followRemoval(text: string): void {
    this.#write(readAddress(text), undefined, undefined, false);
  }

  /** Undefined for `lease` removes the record. A lease that ends frees its address only once that is on disk. */
  put(address: Address, lease: LeaseRecord | undefined, dueAt: number | undefined): void {
    const slot = this.holdings.slots.get(address);
    const before = slot?.lease;
    const addressBefore = slot === undefined ? address : fromKey(slot.key);
    const dueBefore = slot === undefined || slot.position === UNSCHEDULED ? undefined : slot.dueAt;
    const isEnding = lease !== undefined && hasEnded(lease);

    this.#write(address, lease, dueAt, isEnding);
    if (lease) this.#journal.put('leases', lease);
    else if (before) this.#journal.remove('leases', before.address);
    this.#journal.onUndo(() => this.#write(addressBefore, before, dueBefore, false));
    if (isEnding) {
      this.#journal.afterCommit(
        () => this.holdings.lease(address) === lease && this.#write(address, lease, dueAt, false),
      );
    }
  }

  /** Replaces any other offer of the address, and any other to the client. */
  offer(offer: Offer): void {
    const { address, key } = offer;
    const { offers } = this.holdings;
    this.withdraw(this.holdings.offerTo(key));
    this.withdraw(this.holdings.offer(address));
    if (offers.size >= MOST_OFFERS) this.withdraw(offers.oldest);

    const before = this.#statusBeforeChange(address);
    offers.push(keyOf(address), offer);
    this.holdings.offersOn(key.segment).set(key.client, offer);
    this.#reshelve(address, before);
  }

  withdraw(offer: Offer | undefined): void {
    if (offer === undefined) return;
    const before = this.#statusBeforeChange(offer.address);
    this.holdings.offers.delete(keyOf(offer.address));
    this.holdings.offersOn(offer.key.segment).delete(offer.key.client);
    this.#reshelve(offer.address, before);
  }

  /** Notes the device that a sweep has found at the address. Undefined for `mac` says that none counts as found. */
  setFound(address: Address, mac: string | null | undefined): void {
    const status = this.#statusBeforeChange(address);
    this.holdings.found.set(address, mac);
    const pool = this.inventory.policy.topology.poolAround(address);
    if (pool) this.inventory.stock(pool).moveFound(address, status, mac !== undefined);
  }

  /** Withdraws up to `limit` offers that nobody took up. True when more are due. */
  lapseOffers(steady: number, limit: number): boolean {
    const { offers } = this.holdings;
    for (let count = 0; offers.oldest && offers.oldest.madeAt + OFFER_MS <= steady; count++) {
      if (count === limit) return true;
      this.withdraw(offers.oldest);
    }
    return false;
  }

  #write(address: Address, lease: LeaseRecord | undefined, dueAt: number | undefined, isSettling: boolean): void {
    const { holdings } = this;
    let slot = holdings.slots.get(address);
    if (slot && slot.key !== keyOf(address)) {
      // A prefix of another length starts at this address, and there is one record for both.
      this.#write(fromKey(slot.key), undefined, undefined, false);
      slot = undefined;
    }
    const status = this.#statusBeforeChange(address);
    const before = slot?.lease;
    const wasLive = slot !== undefined && isLive(slot);
    const keepsEntries = before !== undefined && lease !== undefined && DeviceIndex.isUnchanged(before, lease);
    if (slot && !keepsEntries) holdings.devices.remove(slot);

    if (lease === undefined) {
      holdings.slots.set(address, undefined);
    } else {
      if (slot === undefined) {
        slot = { key: keyOf(address), lease, isSettling, dueAt: 0, position: UNSCHEDULED };
        holdings.slots.set(address, slot);
      }
      slot.lease = lease;
      slot.isSettling = isSettling;
      if (!keepsEntries) holdings.devices.add(slot);
    }
    if (slot === undefined) return;
    if (dueAt === undefined) this.deadlines.cancel(slot);
    else this.deadlines.schedule(slot, dueAt);

    this.active += Number(lease?.state === 'active') - Number(before?.state === 'active');
    this.#reshelve(address, status, Number(isOverflow(lease)) - Number(isOverflow(before)));
    if (typeof address === 'string' && wasLive !== (lease !== undefined && isLive(slot))) {
      holdings.prefixes.update(slot, !wasLive);
      if (wasLive && this.inventory.stockAt(address) === undefined) this.inventory.reopen(address);
    }
  }

  #statusBeforeChange(address: Address): AddressStatus {
    if (this.watchers.size > 0) for (const watch of this.watchers) watch(address);
    return this.holdings.status(address);
  }

  #reshelve(address: Address, before: AddressStatus, moreOverflowed = 0): void {
    const after = this.holdings.status(address);
    const stock = after === before && moreOverflowed === 0 ? undefined : this.inventory.stockAt(address);
    if (stock === undefined) return;
    stock.overflowed += moreOverflowed;
    if (after !== before) stock.move(address, before, after);
  }
}
