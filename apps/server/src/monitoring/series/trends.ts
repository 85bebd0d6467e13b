import type { Config, Pool, PoolSample, PoolTrendSpan, PoolUsage, TrendSample, TrendSpan } from '@leasehold/contract';
import type { EngineCommands, Log } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { messageOf } from '../../startup-error.ts';
import { waitAtMost } from '../wait-at-most.ts';
import { PoolHistory, poolSeries } from './pool-history.ts';
import { Recorder } from './recorder.ts';
import { readSamples } from './samples.ts';
import { recordSite, siteSeries, type TimedReading } from './site-series.ts';
import { poolWindows, siteWindows, tenSeconds } from './tiers.ts';

/** How often each thing is done, in steps of ten seconds. */
const every = { saveSite: 3, samplePools: 6, savePools: 30, forecast: 360, prune: 180 } as const;
const LAST_SAVE_MS = 5000;

export interface TrendDependencies {
  readonly engine: Pick<EngineCommands, 'measurements' | 'status'>;
  readonly store: Store['series'];
  /** Only the active node records. */
  readonly isActive: boolean;
  readonly log: Log;
}

/** Takes the readings for the charts, has them stored, and answers for them. */
export class Trends {
  readonly #deps: TrendDependencies;
  /** There may be thousands of pools, so they have a recorder of their own, which is saved less often. */
  readonly #recorders: Record<'site' | 'pools', Recorder>;
  readonly #pools: PoolHistory;
  readonly #inTurn = oneAtATime();
  #last: TimedReading = { at: Date.now(), activeLeases: 0, counters: {} };
  #configuredPools: readonly Pool[] = [];
  #isActive: boolean;
  #timer: NodeJS.Timeout | undefined;
  #ticks = 0;
  #isBusy = false;
  #isFailing = false;
  #isClosed = false;

  constructor(deps: TrendDependencies) {
    this.#deps = deps;
    this.#isActive = deps.isActive;
    this.#recorders = { site: new Recorder(deps.store), pools: new Recorder(deps.store) };
    this.#pools = new PoolHistory(this.#recorders.pools, deps.store);
    this.#tick();
  }

  /** Oldest first, and ending now. */
  async samples(span: TrendSpan): Promise<TrendSample[]> {
    const { at, activeLeases } = await this.#sampleSite();
    const samples = await readSamples(this.#recorders.site, siteSeries, siteWindows[span], at);
    return samples.map((sample) => (sample === samples.at(-1) ? { ...sample, activeLeases } : sample));
  }

  async poolSamples(pool: PoolUsage, span: PoolTrendSpan): Promise<PoolSample[]> {
    const now = Date.now();
    await this.refresh();
    if (this.#isActive) this.#pools.record([pool], now);
    return readSamples(this.#recorders.pools, poolSeries(pool.range), poolWindows[span], now);
  }

  withForecast(pool: PoolUsage): PoolUsage {
    return this.#pools.withForecast(pool);
  }

  /** Reading every pool's usage costs more than most changes do, so it is left out unless a pool differs. */
  configChanged({ subnets }: Config): void {
    const before = this.#configuredPools;
    const pools = subnets.flatMap((subnet) => subnet.pools ?? []);
    this.#configuredPools = pools;
    if (pools.length !== before.length || pools.some((pool, index) => pool !== before[index])) void this.refresh();
  }

  /** Has each pool that was resized keep its history and its forecast. */
  refresh(): Promise<void> {
    return this.#attempt(() => this.#currentPools());
  }

  /** Works out the forecasts now, for history that was stored by other means. */
  forecast(): Promise<void> {
    return this.#attempt(async () => this.#pools.forecast(await this.#currentPools(), Date.now()));
  }

  roleChanged(isActive: boolean): void {
    if (isActive) this.#ticks = 0;
    else void this.#recordAndSave();
    this.#isActive = isActive;
  }

  /** Stores what has not been stored yet. The engine must still be running. */
  async close(): Promise<void> {
    clearTimeout(this.#timer);
    await waitAtMost(LAST_SAVE_MS, this.#recordAndSave());
    this.#isClosed = true;
  }

  async #recordAndSave(): Promise<void> {
    const wasActive = this.#isActive;
    // An engine that has died is reported elsewhere.
    await this.#sampleSite().catch(() => {});
    await this.#attempt(async () => {
      await this.#recorders.site.save();
      if (wasActive) this.#pools.record(await this.#currentPools(), Date.now());
      await this.#recorders.pools.save();
    });
  }

  async #sampleSite(): Promise<TimedReading> {
    const isActive = this.#isActive;
    const { activeLeases, counters } = await this.#deps.engine.measurements();
    const reading = { at: Date.now(), activeLeases, counters };
    if (isActive) recordSite(this.#recorders.site, this.#last, reading);
    this.#last = reading;
    return reading;
  }

  async #currentPools(): Promise<readonly PoolUsage[]> {
    const { pools } = await this.#deps.engine.status();
    if (this.#isActive && (await this.#pools.followResizes(pools))) await this.#pools.forecast(pools, Date.now());
    return pools;
  }

  /** Readings are taken as each step ends, so that every step counts the same length of time. */
  #tick(): void {
    const { stepMs } = tenSeconds;
    this.#timer = setTimeout(() => this.#tick(), stepMs - (Date.now() % stepMs));
    const sampled = this.#sampleSite().catch(() => {});
    if (this.#isBusy) return;
    this.#isBusy = true;
    void this.#upkeep(sampled, this.#ticks++).finally(() => {
      this.#isBusy = false;
    });
  }

  async #upkeep(sampled: Promise<unknown>, tick: number): Promise<void> {
    const isDue = (task: keyof typeof every): boolean => tick % every[task] === 0;
    const { site, pools } = this.#recorders;
    await sampled;
    if (isDue('forecast') || (isDue('samplePools') && !this.#pools.isForecastOfToday(Date.now())))
      await this.forecast();
    if (isDue('samplePools') && this.#isActive) {
      await this.#attempt(async () => this.#pools.record(await this.#currentPools(), Date.now()));
    }
    if (!isDue('saveSite')) return;
    await this.#attempt(async () => {
      await site.save();
      if (isDue('savePools')) await pools.save();
      if (isDue('prune') && this.#isActive) await site.prune(Date.now());
      this.#isFailing = false;
    });
  }

  /** Never rejects, and logs only the first of a run of failures. */
  async #attempt(work: () => Promise<unknown>): Promise<void> {
    await this.#inTurn(async () => this.#isClosed || work()).catch((error: unknown) => {
      const message = 'The charts cannot be stored. Their new values are kept in memory meanwhile';
      if (!this.#isFailing) this.#deps.log('warn', 'trends.store-failed', message, { error: messageOf(error) });
      this.#isFailing = true;
    });
  }
}
