import type { Status } from '@leasehold/contract';
import { Box, SimpleGrid, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { counted, formatNumber } from '../ui/wording.ts';

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

export function Figures({ status: { activeLeases, conflicts, pools, zones } }: { status: Status }): ReactNode {
  // An IPv6 pool would swamp the count.
  const scarce = pools.filter(({ range }) => !range.includes(':'));
  const free = sum(scarce.map((pool) => Math.max(0, pool.size - pool.active - pool.offered - pool.declined)));
  const subnets = new Set(pools.filter(({ active }) => active > 0).map(({ subnet }) => subnet));
  const figures = [
    {
      to: '/leases',
      label: 'Active leases',
      value: activeLeases,
      note: subnets.size > 0 ? `in ${counted(subnets.size, 'subnet')}` : 'none from a pool',
    },
    {
      to: '/conflicts',
      label: 'Open conflicts',
      value: conflicts.open,
      note: `${formatNumber(conflicts.settled)} settled by policy`,
    },
    {
      to: '/subnets',
      label: scarce.length < pools.length ? 'Free IPv4 addresses' : 'Free addresses',
      value: free,
      note: `in ${counted(scarce.length, 'pool')}`,
    },
    {
      to: '/zones',
      label: 'Names waiting for DNS',
      value: sum(zones.map(({ pending }) => pending)),
      note: `in ${counted(zones.length, 'zone')}`,
    },
  ] as const;

  return (
    <SimpleGrid cols={{ base: 2, md: 4 }} spacing={{ base: 'xs', sm: 'md' }}>
      {figures.map(({ to, label, value, note }) => (
        <Box key={to} component={Link} to={to} className="panel figure mantine-focus-auto">
          <Text size="sm" c="dimmed">
            {label}
          </Text>
          <Text fz={26} fw={600} lh={1.3}>
            {formatNumber(value)}
          </Text>
          <Text size="xs" c="dimmed">
            {note}
          </Text>
        </Box>
      ))}
    </SimpleGrid>
  );
}
