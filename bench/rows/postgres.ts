import { keaOnPostgres, leaseholdOnPostgres } from '../contenders/on-postgres.ts';
import { leaseRate } from '../lease-rate.ts';
import type { Row } from '../row.ts';

const alone = leaseRate(leaseholdOnPostgres(0));
const followed = leaseRate(leaseholdOnPostgres(1));
/** Each thread has a connection of its own, and their commits share syncs. */
const peers = [1, 4].map((threads) => leaseRate(keaOnPostgres(threads), { scale: 0.1 }));

export const rows: readonly Row[] = peers.flatMap((peer) => [
  { title: 'New leases a second on PostgreSQL, peak', figure: 'peak', ours: alone, peer },
  { title: 'New leases a second on PostgreSQL, under 1% lost', figure: 'clean', ours: alone, peer },
  { title: 'The same with a standby on the same cores, peak', figure: 'peak', ours: followed, peer },
]);
