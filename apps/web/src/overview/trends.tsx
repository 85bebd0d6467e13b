import type { Page, TrendSample } from '@leasehold/contract';
import { SimpleGrid } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { get } from '../api/client.ts';
import { FilterSelect, useFilters } from '../ui/filters.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { formatNumber } from '../ui/wording.ts';
import { Chart, type Line } from './chart.tsx';

const POLL_MS = 10_000;

type Figure = Line & { key: Exclude<keyof TrendSample, 'at'> };

const leaseLines: readonly Figure[] = [
  { key: 'activeLeases', label: 'Active leases', color: '#178d81' },
  { key: 'acks', label: 'Given or renewed', color: '#4c6ef5' },
];
const nameLines: readonly Figure[] = [
  { key: 'namesGiven', label: 'Names added', color: '#178d81' },
  { key: 'namesRemoved', label: 'Removed', color: '#868e96' },
  { key: 'updatesFailed', label: 'Failed', color: '#e03131' },
];

function Trend({ samples, lines }: { samples: readonly TrendSample[]; lines: readonly Figure[] }): ReactNode {
  const data = useMemo(
    (): [number[], ...number[][]] => [
      samples.map(({ at }) => Date.parse(at) / 1000),
      ...lines.map(({ key }) => samples.map((sample) => sample[key])),
    ],
    [samples, lines],
  );
  const peaks = lines.map(
    ({ key, label }) => `${label}: at most ${formatNumber(Math.max(...samples.map((sample) => sample[key])))}`,
  );
  return <Chart summary={peaks.join('. ')} lines={lines} data={data} />;
}

export default function Trends(): ReactNode {
  const span = useFilters()[0].span === 'day' ? 'day' : 'hour';
  const query = useQuery({
    queryKey: ['on-request', 'trends', span],
    queryFn: () => get<Page<TrendSample>>(`/trends?span=${span}`),
    placeholderData: keepPreviousData,
    refetchInterval: POLL_MS,
  });
  return (
    <Panel
      title="Leases and DNS updates"
      description={`Counted every ${span === 'day' ? 'five minutes' : 'ten seconds'}, since the server started.`}
      actions={
        <FilterSelect
          label="Period"
          parameter="span"
          unset="Last hour"
          choices={[{ value: 'day', label: 'Last day' }]}
        />
      }
    >
      <Loaded query={query}>
        {({ items }) => (
          <SimpleGrid cols={{ base: 1, md: 2 }} p="xs">
            <Trend samples={items} lines={leaseLines} />
            <Trend samples={items} lines={nameLines} />
          </SimpleGrid>
        )}
      </Loaded>
    </Panel>
  );
}
