import { DEFAULT_POOL_WARNING_PERCENT, type PoolUsage } from '@leasehold/contract';
import { Group, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { counted, formatNumber } from '../ui/wording.ts';

const COUNTABLE = 2 ** 32;

function Forecast({ pools }: { pools: readonly PoolUsage[] }): ReactNode {
  const days = Math.min(...pools.map(({ fullInDays = Infinity }) => fullInDays));
  if (days === Infinity) return null;
  return (
    <Text size="xs" fw={500} ta="right">
      {pools.length === 1 ? 'Full' : 'A pool is full'}{' '}
      {days === 0 ? 'within a day' : `in about ${counted(days, 'day')}`}
    </Text>
  );
}

/** How full some pools are, taken together. */
export function UsageBar({ pools }: { pools: readonly PoolUsage[] }): ReactNode {
  const warnAt = useConfig().dhcp.poolWarningPercent ?? DEFAULT_POOL_WARNING_PERCENT;
  if (pools.length === 0) return null;

  const sum = (key: 'size' | 'active' | 'offered' | 'declined'): number =>
    pools.reduce((total, pool) => total + pool[key], 0);
  const size = sum('size');
  const used = sum('active') + sum('offered') + sum('declined');
  const percent = size === 0 ? 100 : (used / size) * 100;
  const warning = percent >= 100 ? 'red' : 'yellow.7';
  return (
    <>
      <Group
        gap="xs"
        wrap="nowrap"
        title={`${sum('active')} leased, ${sum('offered')} offered, ${sum('declined')} declined`}
      >
        <Progress
          aria-label="Addresses in use"
          value={percent}
          color={percent >= warnAt ? warning : undefined}
          size={6}
          flex={1}
          miw={50}
        />
        <Text size="xs" c="dimmed" miw={64} ta="right" style={{ whiteSpace: 'nowrap' }}>
          {formatNumber(used)} of {size > COUNTABLE ? 'billions' : formatNumber(size)}
        </Text>
      </Group>
      <Forecast pools={pools} />
    </>
  );
}
