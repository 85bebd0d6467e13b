import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PoolUsage } from '@leasehold/contract';
import { spanOf, spansOverlap } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { DAYS_READ, daysUntilFull, type Growth, growthOf } from './forecast.ts';
import type { Recorder } from './recorder.ts';
import { siteSeries } from './site-series.ts';
import { DAY_MS, daily, hourly, type Series, stepStart } from './tiers.ts';

const USED = 'pool.used ';
const SIZE = 'pool.size ';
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

/** Each pool's usage over time, and what follows from it. */
export class PoolHistory {
  readonly #recorder: Recorder;
  readonly #store: Store['series'];
  #ranges: ReadonlySet<string> = new Set();
  #growth: ReadonlyMap<string, Growth> = new Map();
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
    const names = await this.#store.names();
    const stored = new Set(names.flatMap((name) => (name.startsWith(USED) ? name.slice(USED.length) : [])));
    const pairs = resized([...stored.difference(ranges)], [...ranges.difference(stored)]);
    for (const { from, to } of pairs) {
      for (const prefix of [SIZE, USED]) await this.#store.rename(prefix + from, prefix + to);
      await nextTurn();
    }
    this.#ranges = ranges;
    return pairs.length > 0;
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

    const found = new Map<string, Growth>();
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
        if (growth !== undefined) found.set(range, growth);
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
  withForecast(pool: PoolUsage): PoolUsage {
    const growth = pool.active + pool.declined < pool.size ? this.#growth.get(pool.range) : undefined;
    const fullInDays = growth && daysUntilFull(growth, pool.size);
    return fullInDays === undefined ? pool : { ...pool, fullInDays };
  }
}
