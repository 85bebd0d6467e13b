import type { Address } from '../address.ts';
import type { Policy } from '../policy/policy.ts';
import type { Pool } from '../policy/subnet.ts';
import type { Holdings } from './holdings.ts';
import type { Stock } from './stock.ts';

/** The holdings as one policy sees them, pool by pool. This is all that a decision reads. `restock.ts` makes one. */
export class Inventory {
  readonly policy: Policy;
  readonly holdings: Holdings;
  readonly stocks: ReadonlyMap<Pool, Stock>;

  constructor(policy: Policy, holdings: Holdings, stocks: ReadonlyMap<Pool, Stock>) {
    this.policy = policy;
    this.holdings = holdings;
    this.stocks = stocks;
  }

  stock(pool: Pool): Stock {
    const stock = this.stocks.get(pool);
    if (stock === undefined) throw new Error('A pool of one policy was looked up under another');
    return stock;
  }

  stockAt(address: Address): Stock | undefined {
    const pool = this.policy.poolAt(address);
    return pool && this.stock(pool);
  }

  /** An IPv6 lease that is not one of any pool's has ended. It may have overlapped some that are. */
  reopen(freed: string): void {
    for (const [{ subnet }, stock] of this.stocks) if (subnet.family === 6) stock.reopen(freed);
  }
}
