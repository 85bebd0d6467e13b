/**
 * An address at which a sweep has found a device is leased last of all, except to that device. It is still leased, since
 * the device may have gone.
 */
import type { Address } from '../address.ts';
import { ownOffer, type Placement, poolsFor } from './entitlement.ts';
import { type Facts, ownLease } from './facts.ts';

/** Whether the client itself is the device that was found at the address. */
export function wasFoundAt({ inventory, client }: Facts, address: Address): boolean {
  return client.mac !== null && inventory.holdings.found.macAt(address) === client.mac;
}

/** Whether a client that wants this address is to have another, which is free and at which nothing was found. */
export function isLeftToFoundDevice(facts: Facts, { address, subnet, pool }: Placement): boolean {
  const { inventory, client, avoid } = facts;
  if (pool === undefined || !inventory.holdings.found.has(address) || wasFoundAt(facts, address)) return false;
  if (ownLease(facts, client, address)?.state === 'active') return false;
  // Refusing our own offer would make some clients loop.
  if (facts.isRequest && ownOffer(facts, subnet, address)) return false;

  const stocks = [...poolsFor(facts, true), ...poolsFor(facts, false)].map((each) => inventory.stock(each));
  return stocks.some((stock) => (stock.free(avoid) ?? stock.freeNamed(avoid)) !== undefined);
}
