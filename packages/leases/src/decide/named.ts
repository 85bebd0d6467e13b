/**
 * An address that a hand-made record names is leased last, since a device may have it set by hand. It is still leased,
 * since some sites name a whole pool by hand.
 */
import { ownOffer, type Placement, poolsFor } from './entitlement.ts';
import { type Facts, ownLease } from './facts.ts';
import { wasFoundAt } from './found.ts';

/** Whether a client that wants this address is to have another, which is free and which no record names. */
export function isKeptForLast(facts: Facts, { address, subnet, pool }: Placement): boolean {
  const { inventory, client, avoid } = facts;
  if (pool === undefined || !inventory.policy.isNamed(address) || ownLease(facts, client, address)) return false;
  if (wasFoundAt(facts, address)) return false;
  // Some clients say more in a request than they did before. Refusing our own offer would make them loop.
  if (facts.isRequest && ownOffer(facts, subnet, address)) return false;

  const comesBeforeOverflow = pool.isForClasses && inventory.stock(pool).isNamedByHand;
  const pools = [...poolsFor(facts, true), ...(comesBeforeOverflow ? [] : poolsFor(facts, false))];
  return pools.some((each) => inventory.stock(each).free(avoid) !== undefined);
}
