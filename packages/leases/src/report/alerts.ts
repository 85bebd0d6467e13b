/** How full the pools are, and the alerts that stand for as long as that is so. */
import type { Alert, PoolUsage } from '@leasehold/contract';
import type { Pool } from '../policy/subnet.ts';
import type { Inventory } from '../table/inventory.ts';

export function usageOf(inventory: Inventory, pool: Pool): PoolUsage {
  const { active, offered, declined, size } = inventory.stock(pool);
  return { subnet: pool.subnet.name, range: pool.settings.range, size, active, offered, declined };
}

/** `isExhausted`: the last search found nothing free. */
function poolAlert(
  { subnet, range, size, active, offered, declined }: PoolUsage,
  warningPercent: number,
  isExhausted: boolean,
): Alert | undefined {
  const used = active + declined;
  const isFull = used >= size || (isExhausted && offered === 0);
  if (size === 0 || (!isFull && used * 100 < size * warningPercent)) return undefined;

  const subject = range;
  const name = `The pool ${subject} of ${subnet}`;
  const advice = 'Widen it, or shorten the lease time.';
  if (isFull) return { kind: 'pool-full', severity: 'error', subject, message: `${name} is full. ${advice}` };
  const message = `${name} is ${Math.floor((used * 100) / size)}% full. ${advice}`;
  return { kind: 'pool-filling', severity: 'warning', subject, message };
}

function overflowAlert(subnet: string, count: number): Alert | undefined {
  if (count === 0) return undefined;
  const who = count === 1 ? '1 client has an address' : `${count} clients have addresses`;
  const message = `In ${subnet}, ${who} from a general pool, because a class's own pool was full, or since before an import.`;
  return { kind: 'class-overflow', severity: 'warning', subject: subnet, message };
}

export function standingAlerts(inventory: Inventory): Alert[] {
  const { topology, poolWarningPercent } = inventory.policy;
  const overflowedIn = (pools: readonly Pool[]): number =>
    pools.reduce((sum, pool) => sum + inventory.stock(pool).overflowed, 0);
  return [
    ...topology.pools.map((pool) =>
      poolAlert(usageOf(inventory, pool), poolWarningPercent, inventory.stock(pool).isExhausted),
    ),
    ...topology.subnets.map(({ name, pools }) => overflowAlert(name, overflowedIn(pools))),
  ].filter((alert) => alert !== undefined);
}
