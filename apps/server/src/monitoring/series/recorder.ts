import { setTimeout as pause } from 'node:timers/promises';
import { oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { allTiers, chunkStart, chunksKept, type Series, type Tier, type Window, windowStart } from './tiers.ts';

const CHUNKS_AT_ONCE = 100;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 10;
/** While nothing can be stored, the oldest values are dropped beyond this many chunks. */
const MOST_UNSAVED = 100_000;

/** One for each step. Null where nothing was recorded. */
export type Values = (number | null)[];

/** What has been recorded for one chunk since it was last stored. */
interface Unsaved {
  readonly series: Series;
  readonly tier: Tier;
  readonly start: number;
  /** By the number of the step in the chunk. */
  readonly values: Map<number, number>;
}

function keyOf(name: string, { stepMs }: Tier, start: number): string {
  return `${stepMs} ${start} ${name}`;
}

function merged({ merge }: Series, earlier: number | null | undefined, value: number): number {
  return merge === 'sum' ? (earlier ?? 0) + value : Math.max(earlier ?? value, value);
}

/**
 * Keeps series in the database. What is recorded waits in memory and is merged into what is stored, so a node needs to
 * load nothing before it goes on from another, and reading works while writing does not.
 */
export class Recorder {
  readonly #store: Store['series'];
  readonly #unsaved = new Map<string, Unsaved>();
  /** A value that is being saved must not be read both here and in the database. */
  readonly #inTurn = oneAtATime();

  constructor(store: Store['series']) {
    this.#store = store;
  }

  record(series: Series, at: number, value: number): void {
    for (const tier of series.tiers) {
      const start = chunkStart(tier, at);
      this.#add({ series, tier, start }, Math.floor((at - start) / tier.stepMs), value);
    }
  }

  /** The values of each series in the window, oldest first. */
  read(list: readonly Series[], window: Window, now: number): Promise<Values[]> {
    const { tier, steps } = window;
    const from = windowStart(window, now);
    return this.#inTurn(async () => {
      const stored = await this.#stored(list, tier, chunkStart(tier, from), now);
      return list.map((series) => {
        const values: Values = [];
        for (let start = chunkStart(tier, from); start <= now; start += tier.stepMs * tier.chunkSteps) {
          const key = keyOf(series.name, tier, start);
          values.push(...this.#chunk(series, tier, stored.get(key), this.#unsaved.get(key)?.values));
        }
        const skipped = (from - chunkStart(tier, from)) / tier.stepMs;
        return values.slice(skipped, skipped + steps);
      });
    });
  }

  /** Stores what has been recorded, in short statements. After a failure the rest waits for the next call. */
  async save(): Promise<void> {
    const groups = Map.groupBy(this.#unsaved.values(), ({ tier, start }) => keyOf('', tier, start));
    for (const group of groups.values()) {
      for (let index = 0; index < group.length; index += CHUNKS_AT_ONCE) {
        if (index > 0) await pause(PAUSE_MS);
        await this.#inTurn(() => this.#saveTogether(group.slice(index, index + CHUNKS_AT_ONCE)));
      }
    }
  }

  async prune(now: number): Promise<void> {
    for (const tier of allTiers) await this.#store.prune(tier.stepMs / 1000, chunksKept(tier), now);
  }

  #add(place: Omit<Unsaved, 'values'>, step: number, value: number): void {
    const key = keyOf(place.series.name, place.tier, place.start);
    const unsaved = this.#unsaved.get(key) ?? { ...place, values: new Map<number, number>() };
    unsaved.values.set(step, merged(place.series, unsaved.values.get(step), value));
    if (this.#unsaved.set(key, unsaved).size > MOST_UNSAVED)
      this.#unsaved.delete(this.#unsaved.keys().next().value ?? '');
  }

  #chunk(series: Series, tier: Tier, stored: Readonly<Values> = [], unsaved?: ReadonlyMap<number, number>): Values {
    const values = Array.from({ length: tier.chunkSteps }, (_, step) => stored[step] ?? null);
    for (const [step, value] of unsaved ?? []) values[step] = merged(series, values[step], value);
    return values;
  }

  async #stored(list: readonly Series[], tier: Tier, from: number, to: number): Promise<Map<string, Readonly<Values>>> {
    const names = list.map(({ name }) => name);
    const chunks = await this.#store.read(names, tier.stepMs / 1000, from, to);
    return new Map(chunks.map(({ series, start, values }) => [keyOf(series, tier, start), values]));
  }

  /** The chunks have one tier and one start. Those in which no value changes are not written. */
  async #saveTogether(group: readonly Unsaved[]): Promise<void> {
    const [first] = group;
    if (first === undefined) return;
    const { tier, start } = first;
    const list = group.map(({ series }) => series);
    const stored = await this.#stored(list, tier, start, start);
    const taken = group.filter((unsaved) => {
      const key = keyOf(unsaved.series.name, tier, start);
      return this.#unsaved.get(key) === unsaved && this.#unsaved.delete(key);
    });
    const changed = taken.flatMap(({ series, values: unsaved }) => {
      const before = stored.get(keyOf(series.name, tier, start));
      const values = this.#chunk(series, tier, before, unsaved);
      const isSame = unsaved.keys().every((step) => values[step] === before?.[step]);
      return isSame ? [] : [{ series: series.name, stepSeconds: tier.stepMs / 1000, start, values }];
    });
    try {
      if (changed.length > 0) await this.#store.write(changed);
    } catch (error) {
      for (const { values, ...place } of taken) for (const [step, value] of values) this.#add(place, step, value);
      throw error;
    }
  }
}
