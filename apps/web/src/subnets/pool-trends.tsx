import type { PoolSample, Subnet } from '@leasehold/contract';
import { Box, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { type Figure, SpanSelect, TrendChart, useSamples, useSpan } from '../charts/trend-chart.tsx';
import { FilterSelect, useFilters } from '../ui/filters.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { Mono } from '../ui/values.tsx';

const spans = ['week', 'day', 'month', 'year'] as const;
const MOST_CHARTS = 4;
/** Under the size of a pool that is so much larger than its use, the use would look like nothing. */
const MOST_HEADROOM = 1000;

const used: Figure<'used'> = { key: 'used', label: 'In use', color: '#178d81' };
const usedAlone = [used];
const usedAndSize: readonly Figure<'used' | 'size'>[] = [
  used,
  { key: 'size', label: 'Size', color: '#868e96', isLimit: true },
];

function PoolTrend({ subnet, range }: { subnet: string; range: string }): ReactNode {
  const span = useSpan(spans);
  const query = useSamples<PoolSample>(path`/subnets/${subnet}/pools/${range}/usage`, span);
  const isDaily = span === 'year' && !query.isPlaceholderData;
  return (
    <div>
      <Box px="xs" fz="sm">
        <Mono>{range}</Mono>
      </Box>
      <Loaded query={query}>
        {({ items }) => {
          const isNear = items.some((sample) => sample.size <= Math.max(1, sample.used) * MOST_HEADROOM);
          return <TrendChart samples={items} lines={isNear ? usedAndSize : usedAlone} isDaily={isDaily} />;
        }}
      </Loaded>
    </div>
  );
}

export default function PoolTrends({ subnet: { name, pools = [] } }: { subnet: Subnet }): ReactNode {
  const [{ pool: chosen }] = useFilters();
  const step = useSpan(spans) === 'year' ? 'day' : 'hour';
  const ranges = pools.map(({ range }) => range);
  const shown = chosen !== undefined && ranges.includes(chosen) ? [chosen] : ranges.slice(0, MOST_CHARTS);
  const actions = (
    <>
      {ranges.length > MOST_CHARTS && (
        <FilterSelect label="Pool" parameter="pool" unset={`First ${MOST_CHARTS} pools`} choices={ranges} />
      )}
      <SpanSelect spans={spans} />
    </>
  );
  return (
    <Panel title="Usage over time" description={`The most addresses in use in each ${step}.`} actions={actions}>
      <SimpleGrid cols={{ base: 1, md: Math.min(2, shown.length) }} p="xs">
        {shown.map((range) => (
          <PoolTrend key={range} subnet={name} range={range} />
        ))}
      </SimpleGrid>
    </Panel>
  );
}
