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

export type Lines = readonly Figure<Exclude<keyof TrendSample, 'at' | 'afterGap'>>[];

export function SiteTrends({ title, left, right }: { title: string; left: Lines; right: Lines }): ReactNode {
  const span = useSpan(spans);
  const query = useSamples<TrendSample>('/trends', span);
  const isDaily = span === 'year' && !query.isPlaceholderData;
  return (
    <Panel
      title={title}
      description={`Counted every ${steps[span]}. A gap is time in which the server was not running.`}
      actions={<SpanSelect spans={spans} />}
    >
      <Loaded query={query}>
        {({ items }) => (
          <SimpleGrid cols={{ base: 1, md: 2 }} p="xs">
            <TrendChart samples={items} lines={left} isDaily={isDaily} />
            <TrendChart samples={items} lines={right} isDaily={isDaily} />
          </SimpleGrid>
        )}
      </Loaded>
    </Panel>
  );
}
