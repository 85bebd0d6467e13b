import { counted } from '@leasehold/contract';
import { poolsFor } from '../decide/entitlement.ts';
import { type Facts, ownLease } from '../decide/facts.ts';
import type { Terms } from '../decide/terms.ts';
import type { Part } from './explanation.ts';
import { step } from './steps.ts';

/** What hand-made records had to do with the choice of an address. */
export function namedPart(facts: Facts, { placement, lease }: Terms): Part {
  const { inventory, client } = facts;
  if (placement.pool === undefined) return { steps: [] };
  if (ownLease(facts, client, placement.address)) {
    const detail = `A hand-made record names ${lease.address}, but a client keeps the address that it holds or held.`;
    return { steps: inventory.policy.isNamed(placement.address) ? [step('pool', 'noted', detail)] : [] };
  }

  const steps = [...poolsFor(facts, true), ...poolsFor(facts, false)].flatMap((pool) => {
    const { namedCount, isNamedByHand } = inventory.stock(pool);
    if (namedCount === 0) return [];
    const found = `Hand-made records name ${counted(namedCount, 'address', 'addresses')} of the pool ${pool.settings.range}.`;
    const rule =
      pool.isForClasses && isNamedByHand
        ? 'That is most of it, so its classes get those before they overflow.'
        : 'Such an address is leased only when no other is free.';
    return [step('pool', 'noted', `${found} ${rule}`)];
  });
  return { steps };
}
