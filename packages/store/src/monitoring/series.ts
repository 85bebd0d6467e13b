import { setTimeout as pause } from 'node:timers/promises';
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { decodeValues, encodeValues, type SeriesValues } from './series-values.ts';

const DELETED_AT_ONCE = 200;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 25;

export interface SeriesChunk {
  readonly series: string;
  readonly stepSeconds: number;
  readonly start: number;
  readonly values: SeriesValues;
}

export interface SeriesStore {
  /** The chunks of those series that start in that time, both ends included. */
  read(series: readonly string[], stepSeconds: number, from: number, to: number): Promise<SeriesChunk[]>;
  /** Adds or replaces them in one statement, so give no more than about a hundred. */
  write(chunks: readonly SeriesChunk[]): Promise<void>;
  names(): Promise<string[]>;
  /** No series may be called `to` yet. */
  rename(from: string, to: string): Promise<void>;
  /**
   * Of the times up to `now` at which chunks start, keeps the latest `count`. It goes by number and not by age, so that
   * a clock that jumps years ahead costs one chunk of each series, and not all of them.
   */
  prune(stepSeconds: number, count: number, now: number): Promise<void>;
}

export function seriesStore(database: Database): SeriesStore {
  const { read } = database;
  return {
    async read(series, stepSeconds, from, to) {
      const rows = await read.$queryRaw<{ series: string; start: bigint; values: string }[]>`
        SELECT series, start, "values" FROM "SeriesChunk"
        WHERE series IN (${Prisma.join(series)}) AND "stepSeconds" = ${stepSeconds} AND start BETWEEN ${from} AND ${to}`;
      return rows.map((row) => ({ ...row, stepSeconds, start: Number(row.start), values: decodeValues(row.values) }));
    },

    async write(chunks) {
      const rows = chunks.map((chunk) => ({ ...chunk, values: encodeValues(chunk.values) }));
      await database.execute(Prisma.sql`${insertion('SeriesChunk', ['series', 'stepSeconds', 'start', 'values'], rows)}
        ON CONFLICT (series, "stepSeconds", start) DO UPDATE SET "values" = excluded."values"`);
    },

    async names() {
      const rows = await read.$queryRaw<{ series: string }[]>`SELECT DISTINCT series FROM "SeriesChunk"`;
      return rows.map(({ series }) => series);
    },

    async rename(from, to) {
      await database.execute(Prisma.sql`UPDATE "SeriesChunk" SET series = ${to} WHERE series = ${from}`);
    },

    async prune(stepSeconds, count, now) {
      const [latestOld] = await read.$queryRaw<{ start: bigint }[]>`
        SELECT DISTINCT start FROM "SeriesChunk" WHERE "stepSeconds" = ${stepSeconds} AND start <= ${now}
        ORDER BY start DESC LIMIT 1 OFFSET ${count}`;
      if (latestOld === undefined) return;
      const someOld = Prisma.sql`DELETE FROM "SeriesChunk" WHERE (series, "stepSeconds", start) IN (
        SELECT series, "stepSeconds", start FROM "SeriesChunk"
        WHERE "stepSeconds" = ${stepSeconds} AND start <= ${latestOld.start} LIMIT ${DELETED_AT_ONCE})`;
      while ((await database.execute(someOld)) === DELETED_AT_ONCE) await pause(PAUSE_MS);
    },
  };
}
