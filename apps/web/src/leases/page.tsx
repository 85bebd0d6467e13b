import type { Lease } from '@leasehold/contract';
import { Badge, Group } from '@mantine/core';
import { IconDevices } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import type { Column } from '../ui/data-table.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { choicesOf, StateBadge } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AddressLink, Mono, Plain, Tags } from '../ui/values.tsx';
import { counted } from '../ui/wording.ts';
import { dnsStatuses, leaseStates } from './lease-words.ts';

function AddressCell({ lease: { address, state, reserved } }: { lease: Lease }): ReactNode {
  return (
    <Group gap={4}>
      <AddressLink>{address}</AddressLink>
      {state !== 'active' && <StateBadge look={leaseStates[state]} />}
      {state === 'active' && reserved && <Badge color="gray">Reserved</Badge>}
    </Group>
  );
}

const columns: Column<Lease>[] = [
  { header: 'Address', sort: 'address', tight: true, cell: (lease) => <AddressCell lease={lease} /> },
  { header: 'Name', sort: 'fqdn', cell: ({ fqdn }) => <Plain>{fqdn}</Plain> },
  { header: 'DNS', cell: ({ dnsStatus }) => <StateBadge look={dnsStatuses[dnsStatus]} /> },
  { header: 'Calls itself', sort: 'hostname', from: 'md', cell: ({ hostname }) => <Plain>{hostname}</Plain> },
  { header: 'MAC', sort: 'mac', tight: true, from: 'sm', cell: ({ mac }) => <Mono>{mac}</Mono> },
  { header: 'Classes', from: 'lg', cell: ({ classes }) => <Tags values={classes} /> },
  {
    header: 'Renewed',
    sort: 'renewedAt',
    from: 'lg',
    width: 130,
    cell: ({ renewedAt }) => <RelativeTime at={renewedAt} />,
  },
  {
    header: 'Ends',
    sort: 'expiresAt',
    from: 'sm',
    width: 130,
    cell: ({ expiresAt }) => <RelativeTime at={expiresAt} />,
  },
];

function NoLeases(): ReactNode {
  return (
    <Empty icon={IconDevices} title="No device has a lease">
      Devices appear here as they join. If one is plugged in and gets nothing,{' '}
      <Link to="/activity" className="link">
        Activity
      </Link>{' '}
      shows whether it was heard, and what it was told.
    </Empty>
  );
}

export default function LeasesPage(): ReactNode {
  const { subnets, classes } = useConfig();
  const [filters, change] = useFilters();
  const { q, subnet, dnsStatus, state, sort = 'address', order = 'asc' } = filters;
  const narrowing = { q, subnet, dnsStatus, class: filters.class };
  const paged = usePaged<Lease>('leases', '/leases', {
    ...narrowing,
    state: state === 'all' ? undefined : state || 'active',
    sort,
    order,
  });
  const isFiltered = [state, ...Object.values(narrowing)].some(Boolean);
  const total = paged.query.data?.total;
  const otherStates = choicesOf(leaseStates).filter(({ value }) => value !== 'active');

  return (
    <Page
      title="Leases"
      description={total === undefined ? '…' : counted(total, isFiltered ? 'matching lease' : 'active lease')}
    >
      <Group gap="xs">
        <SearchBox label="Search leases" placeholder="Name, address or MAC" />
        <FilterSelect
          label="State"
          parameter="state"
          unset="Active"
          choices={[...otherStates, { value: 'all', label: 'Any state' }]}
        />
        <FilterSelect label="Subnet" parameter="subnet" unset="Any subnet" choices={subnets.map(({ name }) => name)} />
        <FilterSelect label="Class" parameter="class" unset="Any class" choices={classes.map(({ name }) => name)} />
        <FilterSelect
          label="DNS status"
          parameter="dnsStatus"
          unset="Any DNS status"
          choices={choicesOf(dnsStatuses)}
        />
      </Group>
      <Panel>
        <PagedTable
          label="Leases"
          narrow
          paged={paged}
          columns={columns}
          rowKey={({ address }) => address}
          sorting={{ sort, order, onChange: (by, direction) => change({ sort: by, order: direction }) }}
          empty={isFiltered ? <NoMatches /> : <NoLeases />}
        />
      </Panel>
    </Page>
  );
}
