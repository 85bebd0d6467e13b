/**
 * Makes the inventory of a new policy while leases go on changing. A pool that has the same addresses as before keeps
 * its stock. Any other is filled from the leases as they were when the work began, and the last step adds what has
 * happened since.
 */
import { sortedBy, type Work } from '@leasehold/net';
import { type Address, type AddressKey, addressAt, fromKey, keyOf, positionAfter, positionOf } from '../address.ts';
import type { PolicyChange } from '../policy/compile.ts';
import type { Policy } from '../policy/policy.ts';
import { addressesOf } from '../policy/reservations.ts';
import type { Pool } from '../policy/subnet.ts';
import type { AddressStatus, Holdings } from './holdings.ts';
import { Inventory } from './inventory.ts';
import type { Slot } from './slot.ts';
import { Stock } from './stock.ts';

/** More reserved or named addresses than this are not moved in the last step. Their pools are filled anew. */
const MOST_MOVED = 200;
/** In pools with no more addresses than this, each is looked up, rather than all that the site's records name. */
const MOST_WALKED = 4096;

export interface Stocked {
  readonly inventory: Inventory;
  /** Each is told of an address just before its lease, its offer or what was found there changes. */
  readonly watchers: Set<(address: Address) => void>;
}

interface Standing {
  readonly status: AddressStatus;
  readonly overflowed: number;
}

function standingOf(holdings: Holdings, address: Address): Standing {
  const status = holdings.status(address);
  return { status, overflowed: Number(status === 'active' && holdings.lease(address)?.overflowed) };
}

function shapeOf({ prefixLength, ranges }: Pool): string {
  return `${prefixLength} ${ranges.map(({ first, last }) => `${first}-${last}`).join()}`;
}

/** The addresses of pools that have become reserved or named by a hand-made record, or have stopped being so. */
function* findMoved({ before, after, reservations, namedAddresses }: PolicyChange): Work<Map<Pool, Set<Address>>> {
  const moved = new Map<Pool, Set<Address>>();
  function add(address: Address): void {
    const pool = after.topology.poolAround(address);
    if (pool) moved.set(pool, (moved.get(pool) ?? new Set<Address>()).add(address));
  }
  for (const [reservation] of reservations) {
    for (const address of addressesOf(reservation)) {
      if (!before.reservations.naming(address) !== !after.reservations.naming(address)) add(address);
    }
    yield;
  }
  for (const key of namedAddresses) yield add(fromKey(key));
  return moved;
}

/** Brings the stocks that are kept into line with the new policy. */
function moveInKept(
  { stocks, holdings, policy: after }: Inventory,
  moved: ReadonlyMap<Pool, Set<Address>>,
  before: Policy,
): void {
  for (const [pool, stock] of stocks) {
    const addresses = moved.get(pool) ?? [];
    for (const address of addresses) {
      const { status, overflowed } = standingOf(holdings, address);
      const [wasReserved, isReserved] = [before.reservations.naming(address), after.reservations.naming(address)];
      if (isReserved && !wasReserved) stock.move(address, status, 'reserved', -overflowed);
      if (wasReserved && !isReserved) stock.move(address, 'reserved', status, overflowed);
    }
    stock.reservations = after.reservations;
    stock.named = after.parts.named;
    for (const address of addresses) {
      const isMoved = before.isNamed(address) !== after.isNamed(address) && !after.reservations.naming(address);
      if (isMoved) stock.moveNamed(address, holdings.status(address));
    }
  }
}

/** The stocks that can serve on. Those of the `excluded` pools cannot. */
function* keptStocks(stocks: Inventory['stocks'], policy: Policy, excluded: ReadonlySet<Pool>): Work<Map<Pool, Stock>> {
  const byShape = new Map<string, Stock>();
  for (const [pool, stock] of stocks) {
    if (policy.topology.subnetOf(pool.subnet.settings.cidr) === pool.subnet) continue;
    yield void byShape.set(shapeOf(pool), stock);
  }
  const kept = new Map<Pool, Stock>();
  for (const pool of policy.topology.pools) {
    const stock = excluded.has(pool) ? undefined : (stocks.get(pool) ?? byShape.get(shapeOf(pool)));
    if (stock) kept.set(pool, stock);
    yield;
  }
  return kept;
}

function* addressesIn(pools: readonly Pool[]): Generator<Address> {
  for (const { first, last } of pools.flatMap(({ ranges }) => ranges)) {
    for (let at = first; at <= last; at = positionAfter(addressAt(at, null))) yield addressAt(at, null);
  }
}

function* countNamed(fresh: ReadonlyMap<Pool, Stock>, policy: Policy): Work {
  const { named } = policy.parts;
  if (named.isKnownEmpty) return;
  const pools = [...fresh.keys()].filter(({ prefixLength }) => prefixLength === null);
  const isSmall = pools.reduce((sum, { size }) => sum + size, 0) <= MOST_WALKED;
  const found: { stock: Stock; address: Address; offset: number }[] = [];
  for (const address of isSmall ? addressesIn(pools) : named.keys().map(fromKey)) {
    const pool = policy.isNamed(address) ? policy.topology.poolAround(address) : undefined;
    const stock = pool && fresh.get(pool);
    if (stock) found.push({ stock, address, offset: Number(BigInt(positionOf(address)) - pool.span.first) });
    yield;
  }
  // A stock takes them fastest in their order.
  for (const { stock, address } of yield* sortedBy(found, ({ offset }) => offset))
    yield stock.moveNamed(address, 'unused');
}

function* countReserved(fresh: ReadonlyMap<Pool, Stock>, { config, topology, reservations }: Policy): Work {
  function count(address: Address): void {
    const pool = topology.poolAround(address);
    if (pool) fresh.get(pool)?.move(address, 'unused', 'reserved');
  }
  // An address is reserved in its own subnet, but a prefix may be reserved in any.
  if (fresh.keys().some(({ prefixLength }) => prefixLength !== null)) {
    for (const key of reservations.keys()) yield count(fromKey(key));
    return;
  }
  const networks = new Set(fresh.keys().map(({ subnet }) => subnet.settings.cidr));
  for (const { reservations: listed = [] } of config.subnets.filter(({ cidr }) => networks.has(cidr))) {
    for (const reservation of listed) yield addressesOf({ address: reservation.address }).forEach(count);
  }
}

/** The slots that may be in these pools, as they are now. It is quick, and they can be read slowly afterwards. */
function slotsNowIn(pools: readonly Pool[], { slots }: Holdings): Iterable<Slot>[] {
  const ipv4 = pools.filter(({ subnet }) => subnet.family === 4);
  return [
    ...ipv4.map(({ first, last }) => slots.between(Number(first), Number(last))),
    ipv4.length < pools.length ? slots.values(6).toArray() : [],
  ];
}

function* fill(fresh: ReadonlyMap<Pool, Stock>, policy: Policy, { inventory, watchers }: Stocked): Work {
  const { holdings } = inventory;
  const earlier = new Map<AddressKey, Standing>();
  function stockAt(address: Address): Stock | undefined {
    const pool = policy.poolAt(address);
    return pool && fresh.get(pool);
  }
  /** Unlike `stockAt`, also for a reserved address. */
  function stockAround(address: Address): Stock | undefined {
    const pool = policy.topology.poolAround(address);
    return pool && fresh.get(pool);
  }
  function watch(address: Address): void {
    const isOfConcern = typeof address === 'string' || stockAround(address) !== undefined;
    if (isOfConcern && !earlier.has(keyOf(address))) earlier.set(keyOf(address), standingOf(holdings, address));
  }
  const standingThen = (address: Address): Standing => earlier.get(keyOf(address)) ?? standingOf(holdings, address);

  const lists = slotsNowIn([...fresh.keys()], holdings);
  const offers = [...holdings.offers.values()];
  watchers.add(watch);
  try {
    for (const address of holdings.found.all()) yield stockAround(address)?.moveFound(address, 'unused', true);
    const inactive: Slot[] = [];
    for (const list of lists) {
      for (const slot of list) {
        const address = fromKey(slot.key);
        const stock = stockAt(address);
        const { status, overflowed } = standingThen(address);
        if (stock && status === 'active') stock.move(address, 'unused', status, overflowed);
        else if (stock && status !== 'offered') inactive.push(slot);
        yield;
      }
    }
    for (const { key } of yield* sortedBy(inactive, ({ lease }) => lease.expiresAt)) {
      yield stockAt(fromKey(key))?.move(fromKey(key), 'unused', standingThen(fromKey(key)).status);
    }
    for (const { address } of offers) {
      if (standingThen(address).status === 'offered') stockAt(address)?.move(address, 'unused', 'offered');
      yield;
    }
    // The cursor passes the leases now, so that no packet has to wait while it does.
    for (const stock of fresh.values()) yield* stock.passTaken();
  } finally {
    watchers.delete(watch);
  }

  for (const [key, then] of earlier) {
    const address = fromKey(key);
    const now = standingOf(holdings, address);
    const stock = stockAt(address);
    stock?.move(address, then.status, now.status, now.overflowed - then.overflowed);
    stockAround(address)?.moveFound(address, now.status, holdings.found.has(address));
    if (stock !== undefined || typeof address !== 'string' || now.status === 'active') continue;
    for (const [{ subnet }, other] of fresh) if (subnet.family === 6) other.reopen(address);
  }
}

/**
 * For `'live'`, the last step alters the stocks that are kept, so the result must take the old inventory's place at
 * once. A `'draft'` leaves them as they are, and is good only until the next lease changes.
 */
export function* restock(table: Stocked, change: PolicyChange, use: 'live' | 'draft'): Work<Inventory> {
  const { after: policy } = change;
  const { holdings } = table.inventory;
  // Another change may have been put in force since a draft was compiled, and then no stock is known to suit it.
  const isCurrent = table.inventory.policy === change.before;
  const previous = isCurrent ? table.inventory.stocks : new Map<Pool, Stock>();
  const moved = yield* findMoved(change);
  const canMove = use === 'live' && moved.values().reduce((sum, { size }) => sum + size, 0) <= MOST_MOVED;
  const fresh = new Map<Pool, Stock>();
  let stocks = previous;

  if (!isCurrent || policy.topology !== change.before.topology || (moved.size > 0 && !canMove)) {
    const kept = yield* keptStocks(previous, policy, new Set(canMove ? [] : moved.keys()));
    for (const pool of policy.topology.pools.filter((each) => !kept.has(each))) {
      const stock = new Stock(pool, holdings, policy);
      fresh.set(pool, stock);
      yield void kept.set(pool, stock);
    }
    stocks = kept;
  }
  if (fresh.size > 0) {
    yield* countNamed(fresh, policy);
    yield* countReserved(fresh, policy);
    yield* fill(fresh, policy, table);
  }

  const inventory = new Inventory(policy, holdings, stocks);
  if (use === 'draft') return inventory;
  for (const pool of fresh.keys()) moved.delete(pool);
  moveInKept(inventory, moved, change.before);
  return inventory;
}
