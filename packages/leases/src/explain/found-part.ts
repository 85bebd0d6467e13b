import { counted } from '@leasehold/contract';
import { poolsFor } from '../decide/entitlement.ts';
import type { Facts } from '../decide/facts.ts';
import { wasFoundAt } from '../decide/found.ts';
import type { Terms } from '../decide/terms.ts';
import type { Part } from './explanation.ts';
import { step } from './steps.ts';

function aboutHeld(facts: Facts, { placement }: Terms): string[] {
  const { held, inventory } = facts;
  const mac = held && inventory.holdings.found.macAt(held.address);
  if (held === undefined || mac === undefined || wasFoundAt(facts, held.address)) return [];
  const found = `A sweep found ${mac ?? 'a device'} at ${held.lease.address}`;
  if (held.address !== placement.address) return [`${found}, which the client had before.`];
  return held.lease.state === 'active' ? [`${found}, but a client keeps the address that it holds.`] : [];
}

/** What the devices that sweeps have found had to do with the choice of an address. */
export function foundPart(facts: Facts, terms: Terms): Part {
  const { placement } = terms;
  if (placement.pool === undefined) return { steps: [] };
  const isChosenAnew = placement.address !== facts.held?.address && !wasFoundAt(facts, placement.address);
  const pools = isChosenAnew ? [...poolsFor(facts, true), ...poolsFor(facts, false)] : [];
  const aboutPools = pools.flatMap((pool) => {
    const { foundCount } = facts.inventory.stock(pool);
    if (foundCount === 0) return [];
    const count = counted(foundCount, 'address', 'addresses');
    return `Sweeps have found a device at ${count} of the pool ${pool.settings.range}. Such an address is leased last of all.`;
  });
  return { steps: [...aboutHeld(facts, terms), ...aboutPools].map((detail) => step('pool', 'noted', detail)) };
}
