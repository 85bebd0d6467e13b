import 'uplot/dist/uPlot.min.css';
import { useComputedColorScheme } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactNode, useEffect, useRef } from 'react';
import UPlot from 'uplot';

const HEIGHT = 140;
const LEGEND_HEIGHT = 28;

export interface Line {
  readonly label: string;
  readonly color: string;
  /** Drawn dashed, with nothing under it. */
  readonly isLimit?: boolean;
}

interface ChartProps {
  /** What it shows, for those who cannot see it. */
  readonly summary: string;
  readonly lines: readonly Line[];
  /** Seconds since 1970, and then each line's values. */
  readonly data: UPlot.AlignedData;
  /** Each time stands for a whole day. */
  readonly isDaily: boolean;
}

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const exactClock = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
const exactDay = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const calendar = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric' });
const compact = new Intl.NumberFormat('en', { notation: 'compact' });
const SHORTEST_SPAN_SECONDS = 300;
const DAY_SECONDS = 86_400;
const SHORTEST_DAILY_SPAN_SECONDS = 14 * DAY_SECONDS;
const timeSteps = [
  60,
  120,
  300,
  600,
  1800,
  3600,
  7200,
  21_600,
  ...[1, 2, 7, 14, 30, 90].map((days) => days * DAY_SECONDS),
];

/** With no pointer over the chart, the latest one. */
function legendValue(plot: UPlot, value: number | null, series: number, index: number | null): string {
  const shown = index === null ? plot.data[series]?.at(-1) : value;
  return typeof shown === 'number' ? compact.format(shown) : 'none';
}

/** The values that have no neighbour to draw a line to. */
function lonePoints(plot: UPlot, series: number): number[] {
  const values = Array.from(plot.data[series] ?? [], (value) => typeof value === 'number');
  return values.flatMap((isThere, index) => (isThere && !values[index - 1] && !values[index + 1] ? [index] : []));
}

function optionsFor(lines: readonly Line[], width: number, isDark: boolean, isDaily: boolean): UPlot.Options {
  const shortestSpan = isDaily ? SHORTEST_DAILY_SPAN_SECONDS : SHORTEST_SPAN_SECONDS;
  const grid = { stroke: isDark ? '#2a313a' : '#e9ecef', width: 1 };
  const axis = {
    stroke: isDark ? '#98a2ad' : '#5b6672',
    grid,
    ticks: { show: false },
    font: '11px system-ui, sans-serif',
  };
  const wholeSteps = [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((step) => step * 10 ** power));
  return {
    width,
    height: HEIGHT,
    cursor: { y: false, drag: { x: false } },
    scales: {
      x: {
        range(plot, from, to) {
          // With a single sample, uPlot proposes an end that is years after it.
          const end = plot.data[0].at(-1) ?? to;
          return [Math.min(from, end - shortestSpan), end];
        },
      },
      y: { range: (_, _least, most) => [0, Math.max(4, most * 1.15)] },
    },
    axes: [
      {
        ...axis,
        size: 26,
        space: 80,
        incrs: timeSteps,
        values: (_plot, times, _axis, _space, step) =>
          times.map((time) => (step < DAY_SECONDS ? clock : calendar).format(time * 1000)),
      },
      { ...axis, size: 40, incrs: wholeSteps, values: (_, values) => values.map((value) => compact.format(value)) },
    ],
    series: [
      { label: 'At', value: (_, time) => (time ? (isDaily ? exactDay : exactClock).format(time * 1000) : 'now') },
      ...lines.map(({ label, color, isLimit }) => ({
        label,
        stroke: color,
        ...(isLimit ? { dash: [5, 4] } : { fill: `${color}22` }),
        width: 1.5,
        points: { show: false, filter: lonePoints, size: 5, fill: color },
        value: legendValue,
      })),
    ],
  };
}

export function Chart({ summary, lines, data, isDaily }: ChartProps): ReactNode {
  const { ref, width } = useElementSize<HTMLDivElement>();
  const isDark = useComputedColorScheme() === 'dark';
  const holder = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (holder.current === null || width === 0) return undefined;
    const plot = new UPlot(optionsFor(lines, width, isDark, isDaily), data, holder.current);
    return () => plot.destroy();
  }, [lines, data, width, isDark, isDaily]);

  return (
    <div ref={ref} role="img" aria-label={summary} style={{ minHeight: HEIGHT + LEGEND_HEIGHT, overflow: 'hidden' }}>
      <div ref={holder} />
    </div>
  );
}
