import { type Ipv4, ipv4 } from '@leasehold/net';
import type { Policy } from '../policy/policy.ts';
import type { Pool, Subnet } from '../policy/subnet.ts';
import { ClientIndex } from './client-index.ts';
import type { Holdings, Slot } from './holdings.ts';
import { Stock } from './stock.ts';

function shapeOf({ ranges }: Pool): string {
  return ranges.map(({ first, last }) => `${first}-${last}`).join();
}

function known<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('A pool or subnet of one policy was looked up under another');
  return value;
}

/** The holdings as one policy sees them: by subnet and by pool. This is all that a decision reads. */
export class Inventory {
  readonly policy: Policy;
  readonly holdings: Holdings;
  readonly #indexes = new Map<Subnet, ClientIndex>();
  readonly #stocks = new Map<Pool, Stock>();

  /** What has the same addresses in `previous` is shared with it, so that most changes need not read the leases. */
  constructor(policy: Policy, holdings: Holdings, previous?: Inventory) {
    this.policy = policy;
    this.holdings = holdings;
    const indexes = new Map(previous && [...previous.#indexes].map(([{ settings }, index]) => [settings.cidr, index]));
    const stocks = new Map(previous && [...previous.#stocks].map(([pool, stock]) => [shapeOf(pool), stock]));

    const unfilled = new Set<Subnet | Pool>();
    for (const subnet of policy.topology.subnets) {
      const index = indexes.get(subnet.settings.cidr);
      if (index === undefined) unfilled.add(subnet);
      this.#indexes.set(subnet, index ?? new ClientIndex());
      for (const pool of subnet.pools) {
        const stock = stocks.get(shapeOf(pool));
        if (stock === undefined) unfilled.add(pool);
        this.#stocks.set(pool, stock ?? new Stock(pool.ranges, holdings));
      }
    }
    if (unfilled.size > 0) this.#fill(unfilled);
  }

  clients(subnet: Subnet): ClientIndex {
    return known(this.#indexes.get(subnet));
  }

  stock(pool: Pool): Stock {
    return known(this.#stocks.get(pool));
  }

  clientsAt(address: Ipv4): ClientIndex | undefined {
    const subnet = this.policy.topology.subnetAt(address);
    return subnet && this.clients(subnet);
  }

  stockAt(address: Ipv4): Stock | undefined {
    const pool = this.policy.topology.subnetAt(address)?.poolAt(address);
    return pool && this.stock(pool);
  }

  #fill(unfilled: ReadonlySet<Subnet | Pool>): void {
    const { holdings } = this;
    const { topology } = this.policy;
    const shelve = (address: Ipv4): void => {
      const pool = topology.subnetAt(address)?.poolAt(address);
      if (pool && unfilled.has(pool)) this.stock(pool).move(address, 'unused', holdings.status(address));
    };

    const inactive: Slot[] = [];
    for (const slot of holdings.slots.values()) {
      const address = ipv4(slot.key);
      const subnet = topology.subnetAt(address);
      if (subnet && unfilled.has(subnet)) this.clients(subnet).add(slot);
      if (slot.lease.state === 'active') shelve(address);
      else if (holdings.offer(address) === undefined) inactive.push(slot);
    }
    inactive.sort((left, right) => left.lease.expiresAt - right.lease.expiresAt);
    for (const { key } of inactive) shelve(ipv4(key));
    for (const { address } of holdings.offers.values()) if (holdings.status(address) === 'offered') shelve(address);
  }
}
