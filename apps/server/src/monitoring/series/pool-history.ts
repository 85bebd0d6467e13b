import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PoolUsage } from '@leasehold/contract';
import { spanOf, spansOverlap } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { DAYS_READ, daysUntilFull, type Growth, growthOf } from './forecast.ts';
import type { Recorder, Values } from './recorder.ts';
import { siteSeries } from './site-series.ts';
import { DAY_MS, daily, HOUR_MS, hourly, poolWindows, type Series, stepStart } from './tiers.ts';

const USED = 'pool.used ';
const SIZE = 'pool.size ';
/** Before the names of a range that other pools have replaced. No pool inherits these, but the range may come back. */
const FORMER = 'former ';
const tiers = [hourly, daily];
const POOLS_AT_ONCE = 100;
/** On a day with fewer hours in which a node was active, the peak may have been missed. */
const LEAST_HOURS = 20;

/** A pool's series are named by its range, so they outlast a change of its subnet's name. */
export function poolSeries(range: string): Record<'used' | 'size', Series> {
  return { used: { name: USED + range, merge: 'peak', tiers }, size: { name: SIZE + range, merge: 'peak', tiers } };
}

/** The pairs of an old range and a new one that overlap each other and no other. A split or a join starts afresh. */
function resized(gone: readonly string[], come: readonly string[]): { from: string; to: string }[] {
  const old = gone.map((range) => ({ range, span: spanOf(range) }));
  const heirs = come.map((to) => {
    const span = spanOf(to);
    const overlapped = old.filter((each) => spansOverlap(each.span, span));
    return overlapped.map(({ range }) => ({ from: range, to }));
  });
  const byOld = Map.groupBy(heirs.flat(), ({ from }) => from);
  return heirs.flatMap((pairs) =>
    pairs.length === 1 ? pairs.filter(({ from }) => byOld.get(from)?.length === 1) : [],
  );
}

/** The gone ranges whose addresses are now in other pools. */
function replaced(gone: readonly string[], ranges: ReadonlySet<string>): string[] {
  const spans = Array.from(ranges, (range) => spanOf(range));
  return gone.filter((range) => {
    const span = spanOf(range);
    return spans.some((each) => spansOverlap(each, span));
  });
}

/** The last hour of the day at which the values, which begin at midnight, are highest on average. */
function busiestHour(hours: Values): number {
  const means = Array.from({ length: 24 }, (_, hour) => {
    const known = hours.filter((value, index): value is number => index % 24 === hour && value !== null);
    return known.reduce((sum, value) => sum + value, 0) / Math.max(1, known.length);
  });
  return means.lastIndexOf(Math.max(...means));
}

interface Filling extends Growth {
  /** When today's peak will be over. */
  readonly peakEndsAt: number;
}

/** Each pool's usage over time, and what follows from it. */
export class PoolHistory {
  readonly #recorder: Recorder;
  readonly #store: Store['series'];
  #ranges: ReadonlySet<string> = new Set();
  #growth: ReadonlyMap<string, Filling> = new Map();
  #forecastDay = 0;

  constructor(recorder: Recorder, store: Store['series']) {
    this.#recorder = recorder;
    this.#store = store;
  }

  /** Gives a pool whose range has been changed the history of its old range. Tells whether there was one. */
  async followResizes(pools: readonly PoolUsage[]): Promise<boolean> {
    if (pools.every(({ range }) => this.#ranges.has(range))) return false;
    const ranges = new Set(pools.map(({ range }) => range));
    await this.#recorder.save();
    const names = new Set(await this.#store.names());
    const stored = new Set([...names].flatMap((name) => (name.startsWith(USED) ? name.slice(USED.length) : [])));
    const [gone, come] = [[...stored.difference(ranges)], [...ranges.difference(stored)]];
    const back = new Set(come.filter((range) => names.has(FORMER + USED + range)));
    const pairs = resized(gone, come).filter(({ to }) => !back.has(to));
    const superseded = replaced(gone, ranges);
    const rename = async (from: string, to: string): Promise<void> => {
      if (!names.has(from) || names.has(to)) return;
      await this.#store.rename(from, to);
      names.delete(from);
      await nextTurn();
    };
    for (const prefix of [SIZE, USED]) {
      for (const { from, to } of pairs) await rename(prefix + from, prefix + to);
      for (const range of back) await rename(FORMER + prefix + range, prefix + range);
      for (const range of superseded) await rename(prefix + range, FORMER + prefix + range);
    }
    this.#ranges = ranges;
    return pairs.length + back.size > 0;
  }

  record(pools: readonly PoolUsage[], at: number): void {
    for (const { range, size, active, declined } of pools) {
      const series = poolSeries(range);
      this.#recorder.record(series.used, at, active + declined);
      this.#recorder.record(series.size, at, size);
    }
  }

  /** Finds which pools are filling, from the days before today. */
  async forecast(pools: readonly PoolUsage[], now: number): Promise<void> {
    const today = stepStart(daily, now);
    const window = { tier: hourly, steps: DAYS_READ * 24 };
    const [hours = []] = await this.#recorder.read([siteSeries.activeLeases], window, today - 1);
    const wholeDays = Array.from({ length: DAYS_READ }, (_, index) => index).filter(
      (index) => hours.slice(index * 24, (index + 1) * 24).filter((value) => value !== null).length >= LEAST_HOURS,
    );

    const found = new Map<string, Filling>();
    for (let first = 0; first < pools.length && wholeDays.length > 0; first += POOLS_AT_ONCE) {
      const some = pools.slice(first, first + POOLS_AT_ONCE);
      const list = some.flatMap(({ range }) => Object.values(poolSeries(range)));
      const values = await this.#recorder.read(list, { tier: daily, steps: DAYS_READ }, today - 1);
      for (const [at, { range }] of some.entries()) {
        const peaks = wholeDays.flatMap((index) => {
          const [used, size] = [values[2 * at]?.[index], values[2 * at + 1]?.[index]];
          return typeof used === 'number' && used < (size ?? 0) ? [{ day: index - DAYS_READ, used }] : [];
        });
        const growth = growthOf(peaks);
        if (growth === undefined) continue;
        const [week = []] = await this.#recorder.read([poolSeries(range).used], poolWindows.week, today - 1);
        found.set(range, { ...growth, peakEndsAt: today + (busiestHour(week) + 1) * HOUR_MS });
      }
      await nextTurn();
    }
    this.#growth = found;
    this.#forecastDay = today;
  }

  isForecastOfToday(now: number): boolean {
    return now >= this.#forecastDay && now < this.#forecastDay + DAY_MS;
  }

  /** It goes by the size that the pool has now. A pool that is full already has an alert, and needs no forecast. */
  withForecast(pool: PoolUsage, now = Date.now()): PoolUsage {
    const growth = pool.active + pool.declined < pool.size ? this.#growth.get(pool.range) : undefined;
    const fullInDays = growth && daysUntilFull(growth, pool.size, now < growth.peakEndsAt ? 0 : 1);
    return fullInDays === undefined ? pool : { ...pool, fullInDays };
  }
}
