import type { Lease } from '@leasehold/contract';
import { Button, Group } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { IconDevices, IconPinned } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { queryString } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { DownloadButton } from '../ui/buttons.tsx';
import type { Column } from '../ui/data-table.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { Failure, Loading } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { choicesOf, StateBadge } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AddressLink, Dim, Mono, Plain, Tags } from '../ui/values.tsx';
import { VirtualTable } from '../ui/virtual-table.tsx';
import { counted } from '../ui/wording.ts';
import { dnsStatuses, leaseStates } from './lease-words.ts';
import { makerOf } from './maker.tsx';
import { useLiveLeases } from './use-live-leases.ts';

function AddressCell({ lease: { address, prefixLength, state, reserved } }: { lease: Lease }): ReactNode {
  return (
    <Group gap={4} title={address}>
      <AddressLink prefixLength={prefixLength}>{address}</AddressLink>
      {state === 'active' && reserved && <IconPinned size={14} title="Reserved" style={{ flex: 'none' }} />}
    </Group>
  );
}

const columns: Column<Lease>[] = [
  { header: 'Address', sort: 'address', width: 150, cell: (lease) => <AddressCell lease={lease} /> },
  {
    header: 'Name',
    sort: 'fqdn',
    cell: ({ fqdn, hostname }) => (fqdn ? <Plain>{fqdn}</Plain> : <Dim>{hostname}</Dim>),
  },
  {
    header: 'Status',
    width: 112,
    cell: ({ state, dnsStatus }) => (
      <StateBadge look={state === 'active' ? dnsStatuses[dnsStatus] : leaseStates[state]} />
    ),
  },
  { header: 'MAC', sort: 'mac', width: 156, from: 'sm', cell: ({ mac }) => <Mono>{mac}</Mono> },
  { header: 'Maker', width: '12%', from: 'lg', cell: makerOf },
  { header: 'Classes', width: '11%', from: 'lg', cell: ({ classes }) => <Tags values={classes} /> },
  {
    header: 'Ends',
    sort: 'expiresAt',
    from: 'md',
    width: 132,
    cell: ({ expiresAt }) => <RelativeTime at={expiresAt} />,
  },
];

const wideColumns = columns.map((column) => (column.sort === 'address' ? { ...column, width: 290 } : column));

const addressOf = ({ address }: Lease): string => address;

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
  const hasIpv6 = useConfig().subnets.some(({ cidr }) => cidr.includes(':'));
  const needsRoom = useMediaQuery('(min-width: 88em)') && hasIpv6;
  const { subnets, classes } = useConfig();
  const [filters, change] = useFilters();
  const { q, subnet, dnsStatus, state, sort = 'address', order = 'asc' } = filters;
  const narrowing = { q, subnet, dnsStatus, class: filters.class };
  const parameters = { ...narrowing, state: state === 'all' ? undefined : state || 'active', sort, order };
  const [isBeingRead, setBeingRead] = useState(false);
  const [orderings, setOrderings] = useState(0);
  const { rows, total, error, isOutOfOrder, loadMore, reorder } = useLiveLeases(parameters, isBeingRead);
  const isFiltered = [state, ...Object.values(narrowing)].some(Boolean);
  const otherStates = choicesOf(leaseStates).filter(({ value }) => value !== 'active');

  function showChanges(): void {
    setOrderings(orderings + 1);
    reorder();
  }

  return (
    <Page
      title="Leases"
      description={rows === undefined ? '…' : counted(total, isFiltered ? 'matching lease' : 'active lease')}
      actions={
        <>
          {isOutOfOrder && isBeingRead && (
            <Button variant="light" onClick={showChanges}>
              Show changes
            </Button>
          )}
          <DownloadButton route={`/exports/leases.csv${queryString(parameters)}`}>Export CSV</DownloadButton>
        </>
      }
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
      {error && <Failure error={error} retry={reorder} />}
      <Panel>
        {rows === undefined && !error && <Loading />}
        {rows?.length === 0 && (isFiltered ? <NoMatches /> : <NoLeases />)}
        {rows !== undefined && rows.length > 0 && (
          <VirtualTable
            key={`${queryString(narrowing)} ${state} ${orderings}`}
            label="Leases"
            rows={rows}
            total={total}
            columns={needsRoom ? wideColumns : columns}
            rowKey={addressOf}
            sorting={{ sort, order, onChange: (by, direction) => change({ sort: by, order: direction }) }}
            onNearEnd={loadMore}
            onAttention={setBeingRead}
          />
        )}
      </Panel>
    </Page>
  );
}
