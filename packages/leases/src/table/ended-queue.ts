import { type Address, type AddressKey, fromKey, keyOf } from '../address.ts';
import { LinkedQueue } from '../collections/linked-queue.ts';
import { indexFrom } from '../policy/ranges.ts';
import type { Holdings } from './holdings.ts';

/** `first` and `last` are both the time at which the lease ended, so that the list can be searched as ranges are. */
interface Latecomer {
  readonly key: AddressKey;
  readonly first: number;
  readonly last: number;
}

/**
 * Addresses whose leases have ended, the one that has been free the longest first. Nearly all come as their leases
 * end. The few that a change of configuration brings later wait in a sorted list of their own.
 */
export class EndedQueue {
  readonly #holdings: Holdings;
  readonly #inOrder = new LinkedQueue<AddressKey, AddressKey>();
  readonly #late: Latecomer[] = [];
  readonly #lateByKey = new Map<AddressKey, Latecomer>();

  constructor(holdings: Holdings) {
    this.#holdings = holdings;
  }

  /** For an address that has just become free. */
  push(address: Address): void {
    this.#inOrder.push(keyOf(address), keyOf(address));
  }

  /** For an address that has been free for some time. */
  insert(address: Address): void {
    const endedAt = this.#endOf(keyOf(address));
    const latecomer = { key: keyOf(address), first: endedAt, last: endedAt };
    this.#late.splice(indexFrom(this.#late, endedAt), 0, latecomer);
    this.#lateByKey.set(latecomer.key, latecomer);
  }

  delete(address: Address): void {
    const latecomer = this.#lateByKey.get(keyOf(address));
    if (latecomer === undefined) return this.#inOrder.delete(keyOf(address));
    this.#lateByKey.delete(latecomer.key);
    this.#late.splice(this.#late.indexOf(latecomer, indexFrom(this.#late, latecomer.first)), 1);
  }

  /** The oldest that passes. */
  find(passes: (address: Address) => boolean): Address | undefined {
    const inOrder = this.#inOrder.find((key) => passes(fromKey(key)));
    const late = this.#late.find(({ key }) => passes(fromKey(key)));
    const oldest = late && (inOrder === undefined || late.first < this.#endOf(inOrder)) ? late.key : inOrder;
    return oldest === undefined ? undefined : fromKey(oldest);
  }

  #endOf(key: AddressKey): number {
    return this.#holdings.lease(fromKey(key))?.expiresAt ?? 0;
  }
}
