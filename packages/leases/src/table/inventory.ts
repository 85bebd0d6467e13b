import { type Address, fromKey } from '../address.ts';
import type { Policy } from '../policy/policy.ts';
import type { Pool } from '../policy/subnet.ts';
import type { Holdings } from './holdings.ts';
import type { Slot } from './slot.ts';
import { Stock } from './stock.ts';

function shapeOf({ prefixLength, ranges }: Pool): string {
  return `${prefixLength} ${ranges.map(({ first, last }) => `${first}-${last}`).join()}`;
}

/** The holdings as one policy sees them, pool by pool. This is all that a decision reads. */
export class Inventory {
  readonly policy: Policy;
  readonly holdings: Holdings;
  readonly #stocks = new Map<Pool, Stock>();

  /** A pool that has the same addresses in `previous` shares its stock, so that most changes need not read the leases. */
  constructor(policy: Policy, holdings: Holdings, previous?: Inventory) {
    this.policy = policy;
    this.holdings = holdings;
    const kept = new Map(previous && Array.from(previous.#stocks, ([pool, stock]) => [shapeOf(pool), stock]));
    const unfilled = new Map<Pool | undefined, Stock>();
    for (const pool of policy.topology.pools) {
      const stock = kept.get(shapeOf(pool));
      this.#stocks.set(pool, stock ?? new Stock(pool, holdings));
      if (stock === undefined) unfilled.set(pool, this.stock(pool));
    }
    if (unfilled.size > 0) this.#fill(unfilled);
  }

  stock(pool: Pool): Stock {
    const stock = this.#stocks.get(pool);
    if (stock === undefined) throw new Error('A pool of one policy was looked up under another');
    return stock;
  }

  stockAt(address: Address): Stock | undefined {
    const pool = this.policy.topology.poolAt(address);
    return pool && this.stock(pool);
  }

  /** An IPv6 lease that is not one of any pool's has ended. It may have overlapped some that are. */
  reopen(freed: string): void {
    for (const [{ subnet }, stock] of this.#stocks) if (subnet.family === 6) stock.reopen(freed);
  }

  #fill(unfilled: ReadonlyMap<Pool | undefined, Stock>): void {
    const { holdings } = this;
    const shelve = (address: Address): Stock | undefined => {
      const stock = unfilled.get(this.policy.topology.poolAt(address));
      stock?.move(address, 'unused', holdings.status(address));
      return stock;
    };

    const inactive: Slot[] = [];
    for (const family of new Set(unfilled.keys().map((pool) => pool?.subnet.family))) {
      for (const slot of holdings.slots.values(family)) {
        if (slot.lease.state === 'active') {
          const stock = shelve(fromKey(slot.key));
          if (stock && slot.lease.overflowed) stock.overflowed++;
        } else if (holdings.offer(fromKey(slot.key)) === undefined) {
          inactive.push(slot);
        }
      }
    }
    inactive.sort((left, right) => left.lease.expiresAt - right.lease.expiresAt);
    for (const { key } of inactive) shelve(fromKey(key));
    for (const { address } of holdings.offers.values()) if (holdings.status(address) === 'offered') shelve(address);

    // The cursor passes the leases now, so that no packet has to wait while it does.
    for (const stock of unfilled.values()) stock.advance(() => false);
  }
}
