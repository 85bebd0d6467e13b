import type { LeaseSource } from '@leasehold/contract';
import { readAddress } from '../address.ts';
import { nameRequestOf } from '../policy/name-request.ts';
import type { Policy } from '../policy/policy.ts';
import type { LeaseTable } from '../table/lease-table.ts';

/** The active leases of addresses, as naming reads them: under the configuration now in force, or else under a draft. */
export function leaseSourceOf(table: LeaseTable, draft?: Policy): LeaseSource {
  const { holdings } = table;
  const policy = (): Policy => draft ?? table.inventory.policy;
  return {
    requestAt(text) {
      const address = readAddress(text);
      const lease = holdings.lease(address);
      if (lease?.state !== 'active' || lease.prefixLength !== null) return undefined;
      return nameRequestOf(policy(), address, lease, false);
    },

    sharing(identity) {
      const slots = holdings.devices.sharing(identity);
      for (const mac of policy().reservations.macsListedWith(identity.mac) ?? []) {
        if (mac !== identity.mac) slots.push(...holdings.devices.sharing({ mac, clientId: null }));
      }
      return slots.map(({ lease }) => lease.address);
    },

    *addresses() {
      for (const { lease } of holdings.slots.values()) {
        if (lease.state === 'active' && lease.prefixLength === null) yield lease.address;
      }
    },
  };
}
