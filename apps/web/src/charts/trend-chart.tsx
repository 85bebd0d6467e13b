import type { Page, TrendSpan } from '@leasehold/contract';
import { keepPreviousData, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { type ReactNode, useMemo } from 'react';
import { get } from '../api/client.ts';
import { FilterSelect, useFilters } from '../ui/filters.tsx';
import { formatNumber } from '../ui/wording.ts';
import { Chart, type Line } from './chart.tsx';
import { dayOfSample } from './sample-day.ts';

type Sample<Key extends string> = Record<Key, number> & { readonly at: string; readonly afterGap: boolean };

export type Figure<Key extends string> = Line & { readonly key: Key };

/** The span that the page's address names, or else the first. */
export function useSpan<Span extends TrendSpan>(spans: readonly [Span, ...Span[]]): Span {
  const [{ span }] = useFilters();
  return spans.find((each) => each === span) ?? spans[0];
}

export function SpanSelect({ spans: [first, ...others] }: { spans: readonly [TrendSpan, ...TrendSpan[]] }): ReactNode {
  const choices = others.map((value) => ({ value, label: `Last ${value}` }));
  return <FilterSelect label="Period" parameter="span" unset={`Last ${first}`} choices={choices} />;
}

export function useSamples<Item>(route: string, span: TrendSpan): UseQueryResult<Page<Item>> {
  return useQuery({
    queryKey: ['on-request', route, span],
    queryFn: () => get<Page<Item>>(`${route}?span=${span}`),
    placeholderData: keepPreviousData,
    refetchInterval: span === 'hour' || span === 'day' ? 10_000 : 60_000,
  });
}

interface TrendChartProps<Key extends string> {
  readonly samples: readonly Sample<Key>[];
  readonly lines: readonly Figure<Key>[];
  readonly isDaily: boolean;
}

export function TrendChart<Key extends string>({ samples, lines, isDaily }: TrendChartProps<Key>): ReactNode {
  const data = useMemo((): [number[], ...(number | null)[][]] => {
    // A point without values breaks the lines.
    const points = samples.flatMap((sample) => {
      const time = (isDaily ? dayOfSample(sample.at) : new Date(sample.at)).getTime() / 1000;
      return [...(sample.afterGap ? [{ time: time - 1, sample: undefined }] : []), { time, sample }];
    });
    return [
      points.map(({ time }) => time),
      ...lines.map(({ key }) => points.map(({ sample }) => sample?.[key] ?? null)),
    ];
  }, [samples, lines, isDaily]);
  const peaks = lines.map(
    ({ key, label }) => `${label}: at most ${formatNumber(Math.max(0, ...samples.map((sample) => sample[key])))}`,
  );
  return <Chart summary={peaks.join('. ')} lines={lines} data={data} isDaily={isDaily} />;
}
