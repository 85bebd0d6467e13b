/** Work on many entries. No lease is acknowledged while a transaction is open, so each is short. */
import { setTimeout as pause } from 'node:timers/promises';
import type { Database, Transaction } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import type { EntryDelta, RevisionRetention } from './types.ts';

const ROWS_AT_ONCE = 500;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 25;

async function inSlices<Row>(
  database: Database,
  rows: readonly Row[],
  work: (transaction: Transaction, slice: Row[]) => Promise<unknown>,
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    if (start > 0) await pause(PAUSE_MS);
    await database.write((transaction) => work(transaction, rows.slice(start, start + ROWS_AT_ONCE)));
  }
}

async function idsWhere({ read }: Database, where: Prisma.ConfigEntryWhereInput): Promise<number[]> {
  return (await read.configEntry.findMany({ where, select: { id: true } })).map(({ id }) => id);
}

async function deleteEntries(database: Database, where: Prisma.ConfigEntryWhereInput): Promise<void> {
  await inSlices(database, await idsWhere(database, where), ({ configEntry }, ids) =>
    configEntry.deleteMany({ where: { ...where, id: { in: ids } } }),
  );
}

/** Undoes whatever an earlier attempt at this revision left, if it failed or the process died. */
async function unstage(database: Database, revision: number): Promise<void> {
  await deleteEntries(database, { addedIn: revision });
  await inSlices(database, await idsWhere(database, { removedIn: revision }), ({ configEntry }, ids) =>
    configEntry.updateMany({ where: { removedIn: revision, id: { in: ids } }, data: { removedIn: null } }),
  );
}

export async function stageEntries(database: Database, revision: number, { ended, begun }: EntryDelta): Promise<void> {
  await unstage(database, revision);
  await inSlices(
    database,
    ended.map(({ id }) => id),
    // The expression keeps the planner from walking the index of every entry in force.
    (transaction, ids) => transaction.$executeRaw`
      UPDATE "ConfigEntry" SET "removedIn" = ${revision}
      WHERE "id" IN (${Prisma.join(ids)}) AND coalesce("removedIn", 0) = 0`,
  );
  await inSlices(database, begun, ({ configEntry }, slice) =>
    configEntry.createMany({ data: slice.map((entry) => ({ ...entry, addedIn: revision })) }),
  );
}

export async function pruneRevisions(
  database: Database,
  { before, atLeast, atMost }: RevisionRetention,
): Promise<void> {
  const { configRevision } = database.read;
  const { _min: first, _max: last } = await configRevision.aggregate({
    _min: { revision: true },
    _max: { revision: true },
  });
  const next = (last.revision ?? 0) + 1;
  const recent = await configRevision.findFirst({ where: { at: { gte: before } }, orderBy: { revision: 'asc' } });
  const oldest = Math.max(next - atMost, Math.min(next - atLeast, recent?.revision ?? next));

  if (oldest > (first.revision ?? 0)) {
    await database.write((transaction) =>
      transaction.configRevision.deleteMany({ where: { revision: { lt: oldest } } }),
    );
  }
  // The versions that the oldest revision ended stay, for its diff.
  await deleteEntries(database, { removedIn: { lt: oldest } });
}
