import type { Lease, Page } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { path, queryString } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { AddressLink, NameLink, SubnetLink } from '../ui/values.tsx';

const columns: Column<Lease>[] = [
  {
    header: 'Address',
    tight: true,
    cell: ({ address, prefixLength }) => <AddressLink prefixLength={prefixLength}>{address}</AddressLink>,
  },
  {
    header: 'Kind',
    cell: ({ address, prefixLength }) => (prefixLength ? 'Delegated prefix' : `IPv${address.includes(':') ? 6 : 4}`),
  },
  { header: 'Name', cell: ({ fqdn }) => <NameLink>{fqdn}</NameLink> },
  { header: 'Subnet', cell: ({ subnet }) => <SubnetLink>{subnet}</SubnetLink> },
];

/** The device's other leases, and those of the devices that an admin let share its name. */
export function OtherLeases({ lease }: { lease: Lease }): ReactNode {
  const { address, fqdn } = lease;
  const named = queryString({
    state: 'active',
    ...(fqdn === null || lease.state !== 'active' ? { range: address } : { q: fqdn }),
  });
  const found = [
    useResource<Page<Lease>>('leases', path`/leases/${address}/device`).data?.items,
    useResource<Page<Lease>>('leases', `/leases${named}`).data?.items.filter((other) => other.fqdn === fqdn),
  ];
  const others = new Map(found.flatMap((leases) => leases ?? []).map((other) => [other.address, other]));
  others.delete(address);
  if (others.size === 0) return null;
  return (
    <Panel title="The same device also has">
      <DataTable
        label="Other leases of the device"
        rows={[...others.values()]}
        columns={columns}
        rowKey={(other) => other.address}
      />
    </Panel>
  );
}
