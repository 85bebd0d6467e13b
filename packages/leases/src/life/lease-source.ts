import type { LeaseSource } from '@leasehold/contract';
import { readAddress } from '../address.ts';
import { nameRequestOf } from '../policy/name-request.ts';
import type { LeaseTable } from '../table/lease-table.ts';

/** The active leases of addresses, as naming reads them: always under the configuration now in force. */
export function leaseSourceOf(table: LeaseTable): LeaseSource {
  const { holdings } = table;
  return {
    requestAt(text) {
      const address = readAddress(text);
      const lease = holdings.lease(address);
      if (lease?.state !== 'active' || lease.prefixLength !== null) return undefined;
      return nameRequestOf(table.inventory.policy, address, lease, false);
    },

    sharing(identity) {
      const slots = holdings.devices.sharing(identity);
      for (const mac of table.inventory.policy.macsListedWith(identity.mac) ?? []) {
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
