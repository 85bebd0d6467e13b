/** Leases and names that another server gave. The caller sends them a slice at a time, so packets are not kept waiting. */

import type { ImportedLease, LeaseRecord } from '@leasehold/contract';
import type { AdoptionCounts, EngineCommands } from './commands.ts';
import type { NodeRole } from './node-role.ts';
import type { Parts } from './parts.ts';

type ImportCommands = Pick<EngineCommands, 'adopt' | 'latestImport' | 'forgetImports'> & {
  /** Takes note of leases that another node may have imported. */
  readonly followImports: (leases: readonly LeaseRecord[]) => void;
};

const FORGOTTEN_AT_ONCE = 250;
const READ_AT_ONCE = 20_000;

export function importCommands(
  { dhcp, dns }: Parts,
  stored: readonly LeaseRecord[],
  durable: () => Promise<boolean>,
  role: NodeRole,
): ImportCommands {
  let latest = 0;
  followImports(stored);

  function followImports(leases: readonly LeaseRecord[]): void {
    for (const { importedIn } of leases) latest = Math.max(latest, importedIn ?? 0);
  }

  async function commit(): Promise<void> {
    if (!(await durable())) throw new Error('The leases could not be stored. The status page says why.');
  }

  function adoptLease(lease: ImportedLease, revision: number | undefined): keyof AdoptionCounts {
    const adoption = dhcp.adoptionOf(lease);
    if (adoption === 'added' && revision !== undefined) dhcp.adopt(lease, revision);
    return adoption;
  }

  return {
    followImports,

    async adopt({ leases, names }, revision) {
      const counts = { added: 0, unchanged: 0, inUse: 0, names: 0 };
      latest = Math.max(latest, revision ?? 0);
      for (const lease of leases) counts[adoptLease(lease, revision)]++;
      for (const { name, records } of names) {
        if (dns.zones.lookup(name).length > 0) continue;
        counts.names++;
        if (revision !== undefined) dns.zones.adopt(name, records);
      }
      if (revision !== undefined) await commit();
      return counts;
    },

    latestImport: async () => latest,

    async forgetImports(after) {
      if (latest <= after) return;
      if (!role.isActive) throw new Error('This node has stopped being the active one, so nothing was changed.');
      let work = 0;
      for (const { address, importedIn } of dhcp.leases()) {
        const isForgotten = (importedIn ?? 0) > after;
        if (isForgotten) dhcp.forget(address);
        work += isForgotten ? READ_AT_ONCE / FORGOTTEN_AT_ONCE : 1;
        if (work < READ_AT_ONCE) continue;
        work = 0;
        await commit();
      }
      await commit();
      latest = after;
    },
  };
}
