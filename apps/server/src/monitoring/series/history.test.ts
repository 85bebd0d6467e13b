import type { PoolUsage } from '@leasehold/contract';
import { scratchStore } from '@leasehold/store/testing';
import { describe, expect, it } from 'vitest';
import { PoolHistory, poolSeries } from './pool-history.ts';
import { Recorder } from './recorder.ts';
import { readSamples } from './samples.ts';
import { recordSite, siteSeries } from './site-series.ts';
import { DAY_MS, HOUR_MS, poolWindows, siteWindows } from './tiers.ts';

const NOON = Date.UTC(2031, 2, 12, 12);
const { acks, activeLeases } = siteSeries;

describe('a series', () => {
  it('is summed or peaked in each step, across processes, and has a gap where nothing ran', async () => {
    const { series } = (await scratchStore()).store;
    const reading = (seconds: number, leases: number, count: number) => ({
      at: NOON + seconds * 1000,
      activeLeases: leases,
      counters: { 'dhcp.sent.ack': count },
    });
    const [first, second] = [new Recorder(series), new Recorder(series)];
    recordSite(first, reading(1, 0, 0), reading(9, 7, 5));
    recordSite(first, reading(9, 7, 5), reading(29, 3, 6));
    await first.save();
    await first.save();
    recordSite(second, reading(61, 0, 0), reading(69, 4, 2));

    const read = (span: 'hour' | 'year') =>
      readSamples(second, { acks, activeLeases }, siteWindows[span], NOON + 69_000);
    for (const isSaved of [false, true]) {
      if (isSaved) await second.save();
      expect(await read('hour')).toEqual([
        { at: '2031-03-12T12:00:10.000Z', afterGap: false, acks: 5, activeLeases: 7 },
        { at: '2031-03-12T12:00:20.000Z', afterGap: false, acks: 1, activeLeases: 3 },
        { at: '2031-03-12T12:00:30.000Z', afterGap: false, acks: 0, activeLeases: 3 },
        { at: '2031-03-12T12:01:09.000Z', afterGap: true, acks: 2, activeLeases: 4 },
      ]);
      expect(await read('year')).toMatchObject([{ acks: 8, activeLeases: 7 }]);
    }
  });

  it('is read while it cannot be written, and is stored once afterwards', async () => {
    const { series } = (await scratchStore()).store;
    let isFull = true;
    const write: typeof series.write = (chunks) => (isFull ? Promise.reject(new Error('full')) : series.write(chunks));
    const recorder = new Recorder({ ...series, write });
    recorder.record(acks, NOON, 3);
    await expect(recorder.save()).rejects.toThrow('full');
    recorder.record(acks, NOON, 4);
    expect(await readSamples(recorder, { acks }, siteWindows.day, NOON)).toMatchObject([{ acks: 7 }]);
    isFull = false;
    await recorder.save();
    expect(await readSamples(new Recorder(series), { acks }, siteWindows.day, NOON)).toMatchObject([{ acks: 7 }]);
  });

  it('is kept for a year and not much longer, whatever the clock does', async () => {
    const { store } = await scratchStore();
    const recorder = new Recorder(store.series);
    const { used } = poolSeries('192.0.2.10-192.0.2.20');
    for (let day = 700; day >= 0; day--) recorder.record(used, NOON - day * DAY_MS, day);
    await recorder.save();
    for (const now of [NOON, NOON + 3650 * DAY_MS, 5000, NOON]) {
      recorder.record(used, now, 0);
      await recorder.save();
      await recorder.prune(now);
    }
    expect(await readSamples(recorder, { used }, poolWindows.year, NOON)).toHaveLength(366);
    expect(await readSamples(recorder, { used }, poolWindows.month, NOON)).toHaveLength(30);
    expect(await store.database.read.seriesChunk.count()).toBeLessThanOrEqual(18);
  });
});

describe('a pool', () => {
  const pool = (range: string, size: number, active = 0): PoolUsage => ({
    subnet: 'office',
    range,
    size,
    active,
    offered: 0,
    declined: 0,
  });
  const original = pool('192.0.2.50-192.0.2.149', 100);

  /** Its peak is at noon, and gains two a day to be 76 today. At night it is a third of that. */
  async function afterAMonth(isRunning: (hoursAgo: number) => boolean = () => true, now = NOON) {
    const { series } = (await scratchStore()).store;
    const recorder = new Recorder(series);
    const history = new PoolHistory(recorder, series);
    for (let hoursAgo = 720; hoursAgo > 0; hoursAgo--) {
      const active = Math.round((76 - hoursAgo / 12) * (2 / 3 + Math.cos((hoursAgo / 12) * Math.PI) / 3));
      if (!isRunning(hoursAgo)) continue;
      history.record([{ ...original, active }], NOON - hoursAgo * HOUR_MS);
      recorder.record({ ...activeLeases, tiers: poolSeries('').used.tiers }, NOON - hoursAgo * HOUR_MS, active);
    }
    return async (...pools: PoolUsage[]) => {
      await history.followResizes(pools);
      await history.forecast(pools, NOON);
      history.record(pools, NOON);
      return pools.map((each) => history.withForecast(each, now).fullInDays);
    };
  }

  it('is forecast by its daily peaks, and keeps its history when it is resized', async () => {
    const forecast = await afterAMonth();
    expect(await forecast(original)).toEqual([12]);
    expect(await forecast(pool('192.0.2.30-192.0.2.159', 130), pool('192.0.2.200-192.0.2.209', 10))).toEqual([
      27,
      undefined,
    ]);
    expect(await forecast(pool('192.0.2.50-192.0.2.139', 90))).toEqual([7]);
    expect(await forecast(pool('192.0.2.50-192.0.2.139', 90, 90))).toEqual([undefined]);
  });

  it('starts afresh when it is split', async () => {
    const forecast = await afterAMonth();
    const halves = [pool('192.0.2.50-192.0.2.99', 50), pool('192.0.2.100-192.0.2.149', 50)];
    expect(await forecast(...halves)).toEqual([undefined, undefined]);
  });

  it('keeps its history when it is split, put back and then widened', async () => {
    const forecast = await afterAMonth();
    await forecast(pool('192.0.2.50-192.0.2.99', 50), pool('192.0.2.100-192.0.2.149', 50));
    expect(await forecast(original)).toEqual([12]);
    expect(await forecast(pool('192.0.2.30-192.0.2.159', 130))).toEqual([27]);
  });

  it.each([
    [-11, 0],
    [11, 1],
  ])('that is narrowed below its peak %i hours from it is full in %i days', async (hours, days) => {
    const forecast = await afterAMonth(undefined, NOON + hours * HOUR_MS);
    expect(await forecast(pool('192.0.2.50-192.0.2.109', 60))).toEqual([days]);
  });

  it('is not misjudged by a day whose peak the server missed', async () => {
    expect(await (await afterAMonth((hoursAgo) => Math.abs(hoursAgo - 48) > 8))(original)).toEqual([12]);
  });

  it('has no forecast from a history that ended over a week ago', async () => {
    expect(await (await afterAMonth((hoursAgo) => hoursAgo > 200))(original)).toEqual([undefined]);
  });
});
