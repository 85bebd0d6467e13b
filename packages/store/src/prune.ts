import { setTimeout as pause } from 'node:timers/promises';
import type { Database } from './database.ts';
import { column } from './queries/conditions.ts';

const ROWS_AT_ONCE = 500;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 25;

/** Rows are added in the order of time, so the old ones are at the start, and no index is needed. */
export async function pruneLog(database: Database, table: string, timeColumn: string, before: number): Promise<number> {
  let total = 0;
  let position = 0;
  for (;;) {
    const rows = await database.read.$queryRaw<{ id: number; at: bigint }[]>`
      SELECT id, ${column(timeColumn)} AS at FROM ${column(table)} WHERE id > ${position} ORDER BY id LIMIT ${ROWS_AT_ONCE}`;
    const last = rows.findLast(({ at }) => at < before);
    if (last === undefined) return total;
    total += await database.write(
      (transaction) => transaction.$executeRaw`
        DELETE FROM ${column(table)} WHERE id > ${position} AND id <= ${last.id} AND ${column(timeColumn)} < ${before}`,
    );
    position = Number(last.id);
    await pause(PAUSE_MS);
  }
}

/** Deletes ended leases' history and name timelines from before that time, in short transactions. Gives how many. */
export async function pruneHistory(database: Database, before: number): Promise<number> {
  return (
    (await pruneLog(database, 'Tenure', 'endedAt', before)) + (await pruneLog(database, 'NameEvent', 'at', before))
  );
}
