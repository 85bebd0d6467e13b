import type { Journal, LeaseRecord } from '@leasehold/contract';
import { type Ipv4, parseIpv4 } from '@leasehold/net';
import type { Time } from '../../clock.ts';
import { Deadlines, UNSCHEDULED } from '../../deadlines.ts';
import { dueAtStart, hasEnded } from '../../lease-changes.ts';
import type { Policy } from '../policy/policy.ts';
import { addressKey } from '../policy/ranges.ts';
import { type AddressStatus, Holdings, type Offer, type Slot } from './holdings.ts';
import { Inventory } from './inventory.ts';

export const OFFER_MS = 30_000;
export const MOST_OFFERS = 65_536;

/** Every change to leases and offers, with the indexes kept in step and the way to take it back. */
export class LeaseTable {
  readonly holdings = new Holdings();
  readonly deadlines = new Deadlines<Slot>();
  inventory: Inventory;
  active = 0;
  readonly #journal: Journal;

  constructor(journal: Journal, stored: readonly LeaseRecord[], policy: Policy, time: Time) {
    this.#journal = journal;
    this.inventory = new Inventory(policy, this.holdings);
    for (const lease of stored) this.follow(lease.address, lease, time);
  }

  /** Takes on what is stored at an address, unless that is of the other family. */
  follow(text: string, lease: LeaseRecord | undefined, time: Time): void {
    const address = parseIpv4(text);
    if (address === undefined) return;
    this.#write(address, lease, lease === undefined || hasEnded(lease) ? undefined : dueAtStart(lease, time), false);
  }

  usePolicy(policy: Policy): void {
    this.inventory = new Inventory(policy, this.holdings, this.inventory);
  }

  /** Undefined for `lease` removes the record. A lease that ends frees its address only once that is on disk. */
  put(address: Ipv4, lease: LeaseRecord | undefined, dueAt: number | undefined): void {
    const slot = this.holdings.slots.get(addressKey(address));
    const before = slot?.lease;
    const dueBefore = slot === undefined || slot.position === UNSCHEDULED ? undefined : slot.dueAt;
    const clients = this.inventory.clientsAt(address);
    const hiddenByClientId = lease && clients?.byClientId(lease);
    const hiddenByMac = lease && clients?.byMac(lease);
    const isEnding = lease !== undefined && hasEnded(lease);

    this.#write(address, lease, dueAt, isEnding);
    if (lease) this.#journal.put('leases', lease);
    else if (before) this.#journal.remove('leases', before.address);

    this.#journal.onUndo(() => {
      this.#write(address, before, dueBefore, false);
      for (const hidden of [hiddenByClientId, hiddenByMac]) {
        const current = hidden && this.holdings.slots.get(hidden.key);
        if (current && clients === this.inventory.clientsAt(address)) clients?.recall(current);
      }
    });
    if (isEnding) this.#journal.afterCommit(() => this.#settle(address, lease));
  }

  /** Replaces any other offer of the address, and any other to the client. */
  offer(offer: Offer): void {
    const { address, key } = offer;
    const { offers } = this.holdings;
    this.withdraw(this.holdings.offerTo(key));
    this.withdraw(this.holdings.offer(address));
    if (offers.size >= MOST_OFFERS) this.withdraw(offers.oldest);

    const before = this.holdings.status(address);
    offers.push(addressKey(address), offer);
    this.holdings.offersOn(key.segment).set(key.client, offer);
    this.#reshelve(address, before);
  }

  withdraw(offer: Offer | undefined): void {
    if (offer === undefined) return;
    const before = this.holdings.status(offer.address);
    this.holdings.offers.delete(addressKey(offer.address));
    this.holdings.offersOn(offer.key.segment).delete(offer.key.client);
    this.#reshelve(offer.address, before);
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

  #write(address: Ipv4, lease: LeaseRecord | undefined, dueAt: number | undefined, isSettling: boolean): void {
    const { slots } = this.holdings;
    const key = addressKey(address);
    const before = this.holdings.status(address);
    const clients = this.inventory.clientsAt(address);
    let slot = slots.get(key);
    if (slot) clients?.remove(slot, lease);

    if (lease === undefined) {
      slots.set(key, undefined);
    } else {
      if (slot === undefined) {
        slot = { key, lease, isSettling, dueAt: 0, position: UNSCHEDULED };
        slots.set(key, slot);
      }
      slot.lease = lease;
      slot.isSettling = isSettling;
      clients?.add(slot);
    }
    if (slot && dueAt !== undefined) this.deadlines.schedule(slot, dueAt);
    else if (slot) this.deadlines.cancel(slot);

    this.active += Number(lease?.state === 'active') - Number(before === 'active');
    this.#reshelve(address, before);
  }

  #settle(address: Ipv4, lease: LeaseRecord): void {
    const slot = this.holdings.slots.get(addressKey(address));
    if (slot?.lease !== lease) return;
    const before = this.holdings.status(address);
    slot.isSettling = false;
    this.#reshelve(address, before);
  }

  #reshelve(address: Ipv4, before: AddressStatus): void {
    const after = this.holdings.status(address);
    if (after !== before) this.inventory.stockAt(address)?.move(address, before, after);
  }
}
