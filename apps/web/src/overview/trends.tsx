import type { TrendSample, TrendSpan } from '@leasehold/contract';
import { SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Figure, SpanSelect, TrendChart, useSamples, useSpan } from '../charts/trend-chart.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';

const spans = ['hour', 'day', 'week', 'month', 'year'] as const;
const steps: Record<TrendSpan, string> = {
  hour: 'ten seconds',
  day: 'five minutes',
  week: 'hour',
  month: 'hour',
  year: 'day',
};

type Lines = readonly Figure<Exclude<keyof TrendSample, 'at' | 'afterGap'>>[];

const leaseLines: Lines = [
  { key: 'activeLeases', label: 'Active leases', color: '#178d81' },
  { key: 'acks', label: 'Given or renewed', color: '#4c6ef5' },
];
const nameLines: Lines = [
  { key: 'namesGiven', label: 'Names added', color: '#178d81' },
  { key: 'namesRemoved', label: 'Removed', color: '#868e96' },
  { key: 'updatesFailed', label: 'Failed', color: '#e03131' },
];

export default function Trends(): ReactNode {
  const span = useSpan(spans);
  const query = useSamples<TrendSample>('/trends', span);
  const isDaily = span === 'year' && !query.isPlaceholderData;
  return (
    <Panel
      title="Leases and DNS updates"
      description={`Counted every ${steps[span]}. A gap is time in which the server was not running.`}
      actions={<SpanSelect spans={spans} />}
    >
      <Loaded query={query}>
        {({ items }) => (
          <SimpleGrid cols={{ base: 1, md: 2 }} p="xs">
            <TrendChart samples={items} lines={leaseLines} isDaily={isDaily} />
            <TrendChart samples={items} lines={nameLines} isDaily={isDaily} />
          </SimpleGrid>
        )}
      </Loaded>
    </Panel>
  );
}
