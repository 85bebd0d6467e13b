import type { Lease, Page as List, PoolUsage, Status } from '@leasehold/contract';
import { Box, Grid, Group, Stack } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { lazy, type ReactNode, Suspense } from 'react';
import { useConfig, useResource, useStatus } from '../api/queries.ts';
import { NoSubnets } from '../subnets/no-subnets.tsx';
import { UsageBar } from '../subnets/usage-bar.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { AddressLink, Dim, Mono, Plain, SubnetLink } from '../ui/values.tsx';
import { ZoneHealth, ZoneLink } from '../zones/zone-health.tsx';
import { Attention } from './attention.tsx';
import { Figures } from './figures.tsx';
import { Listeners } from './listeners.tsx';

const Trends = lazy(() => import('./trends.tsx'));

const MAX_ROWS = 8;

const poolColumns: Column<PoolUsage>[] = [
  { header: 'Subnet', cell: ({ subnet }) => <SubnetLink>{subnet}</SubnetLink> },
  { header: 'Pool', tight: true, cell: ({ range }) => <Mono>{range}</Mono> },
  { header: 'In use', width: '42%', cell: (pool) => <UsageBar pools={[pool]} /> },
];

function Pools({ pools }: { pools: readonly PoolUsage[] }): ReactNode {
  const fullness = ({ active, declined, size }: PoolUsage): number => (active + declined) / Math.max(1, size);
  const isCut = pools.length > MAX_ROWS;
  // A pool that will be full within a month ranks with one that is nine tenths full.
  const urgency = (pool: PoolUsage): number => Math.max(fullness(pool), 1 - (pool.fullInDays ?? Infinity) / 300);
  const rows = isCut ? pools.toSorted((left, right) => urgency(right) - urgency(left)).slice(0, MAX_ROWS) : pools;
  return (
    <Panel title={isCut ? 'Fullest pools' : 'Pools'}>
      {rows.length === 0 ? (
        <Empty title="No pools">Open a subnet to add a range of addresses to give out.</Empty>
      ) : (
        <DataTable label="Pools" rows={rows} columns={poolColumns} rowKey={({ range }) => range} />
      )}
    </Panel>
  );
}

const leaseColumns: Column<Lease>[] = [
  { header: 'Address', tight: true, cell: ({ address }) => <AddressLink>{address}</AddressLink> },
  { header: 'Device', cell: ({ fqdn, hostname, mac }) => <Plain>{fqdn ?? hostname ?? mac}</Plain> },
  { header: 'When', width: 130, from: 'sm', cell: ({ renewedAt }) => <RelativeTime at={renewedAt} /> },
];

function LatestLeases(): ReactNode {
  const query = useResource<List<Lease>>('leases', '/leases?state=active&sort=renewedAt&order=desc&limit=5');
  const all = (
    <Link to="/leases" className="link">
      All leases
    </Link>
  );
  return (
    <Panel title="Latest leases" actions={all}>
      <Loaded query={query}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title="Waiting for the first device">Plug one in, or have one renew its lease.</Empty>
          ) : (
            <DataTable
              narrow
              label="Latest leases"
              rows={items}
              columns={leaseColumns}
              rowKey={({ address }) => address}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}

function Zones({ zones }: Pick<Status, 'zones'>): ReactNode {
  const failingFirst = zones.toSorted(
    (left, right) => Number(right.health === 'failing') - Number(left.health === 'failing'),
  );
  return (
    <Panel title="Zones">
      {zones.length === 0 && <Empty title="No zones">Without one, no names are published.</Empty>}
      <div className="divided">
        {failingFirst.slice(0, MAX_ROWS).map((zone) => (
          <Group key={zone.name} px="md" py={8} fz="sm" justify="space-between" wrap="nowrap" gap="xs">
            <ZoneLink name={zone.name} />
            <ZoneHealth status={zone} />
          </Group>
        ))}
        {zones.length > MAX_ROWS && (
          <Box px="md" py={8} fz="sm">
            <Dim>and {zones.length - MAX_ROWS} more</Dim>
          </Box>
        )}
      </div>
    </Panel>
  );
}

function Dashboard({ status }: { status: Status }): ReactNode {
  return (
    <>
      <Attention status={status} />
      <Figures status={status} />
      <Suspense>
        <Trends />
      </Suspense>
      <Grid>
        <Grid.Col span={{ base: 12, md: 8 }}>
          <Stack>
            <Pools pools={status.pools} />
            <LatestLeases />
          </Stack>
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 4 }}>
          <Stack>
            <Panel
              title="Listeners"
              description={status.role === 'standby' && `Of ${status.node}, which as a standby answers no DHCP.`}
            >
              {status.listeners.length === 0 ? (
                <Empty title="Not listening anywhere" />
              ) : (
                <Listeners listeners={status.listeners} />
              )}
            </Panel>
            <Zones zones={status.zones} />
          </Stack>
        </Grid.Col>
      </Grid>
    </>
  );
}

export default function OverviewPage(): ReactNode {
  const { subnets, zones } = useConfig();
  const status = useStatus();
  const isNew = subnets.length + zones.length === 0;
  return (
    <Page title="Overview">
      {isNew ? <NoSubnets /> : <Loaded query={status}>{(loaded) => <Dashboard status={loaded} />}</Loaded>}
    </Page>
  );
}
