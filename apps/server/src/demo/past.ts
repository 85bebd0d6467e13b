/** A month that the demo never had, so that its longer charts and its forecast have something to show. */
import type { PoolUsage } from '@leasehold/contract';
import type { Store } from '@leasehold/store';
import { poolSeries } from '../monitoring/series/pool-history.ts';
import { Recorder } from '../monitoring/series/recorder.ts';
import { siteSeries } from '../monitoring/series/site-series.ts';
import { DAY_MS, daily, HOUR_MS, hourly, type Series, stepStart } from '../monitoring/series/tiers.ts';

const DAYS = 30;
const GROWING_SUBNET = 'wifi';
const GROWING_FULL_IN_DAYS = 12;

/** The share of a day's devices that are there: all of them at noon, and fewer at night and at the weekend. */
function presence(at: number): number {
  const time = new Date(at);
  const daylight = Math.max(0, Math.cos(((time.getHours() - 12) / 18) * 2 * Math.PI));
  return 0.4 + daylight * ([0, 6].includes(time.getDay()) ? 0.1 : 0.6);
}

function peakOf({ subnet, active, size }: PoolUsage, daysAgo: number): number {
  return subnet === GROWING_SUBNET ? size - GROWING_FULL_IN_DAYS - daysAgo : active;
}

export async function inventPast(store: Store['series'], pools: readonly PoolUsage[], now: number): Promise<void> {
  const recorder = new Recorder(store);
  const end = stepStart(hourly, now);
  let before = 0;
  for (let at = end - DAYS * DAY_MS; at < end; at += HOUR_MS) {
    const record = (series: Series, value: number): void =>
      recorder.record({ ...series, tiers: [hourly, daily] }, at, value);
    const daysAgo = (stepStart(daily, now) - stepStart(daily, at)) / DAY_MS;
    let leases = 0;
    for (const pool of pools) {
      const used = Math.round(peakOf(pool, daysAgo) * presence(at));
      record(poolSeries(pool.range).used, used);
      record(poolSeries(pool.range).size, pool.size);
      leases += used;
    }
    record(siteSeries.activeLeases, leases);
    record(siteSeries.acks, leases * 2);
    record(siteSeries.namesGiven, Math.max(0, leases - (before || leases)));
    record(siteSeries.namesRemoved, Math.max(0, before - leases));
    record(siteSeries.queriesLocal, leases * 30);
    before = leases;
  }
  await recorder.save();
}
