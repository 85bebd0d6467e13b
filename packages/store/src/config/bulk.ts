/** Work on many entries. No lease is acknowledged while a transaction is open, so each is short. */
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { writeInSlices } from '../write-in-slices.ts';
import type { EntryDelta, RevisionRetention } from './types.ts';

const ROWS_AT_ONCE = 500;
const ENTRY_COLUMNS = ['id', 'addedIn', 'parentId', 'kind', 'key', 'position', 'value'] as const;

function inSlices<Row>(
  database: Database,
  rows: readonly Row[],
  statementFor: (slice: readonly Row[]) => Prisma.Sql,
): Promise<void> {
  return writeInSlices(rows, (slice) => database.execute(statementFor(slice)), ROWS_AT_ONCE);
}

/** `action` is an UPDATE or a DELETE of the table, without its WHERE. */
async function changeEntries(database: Database, action: Prisma.Sql, where: Prisma.Sql): Promise<void> {
  const rows = await database.read.$queryRaw<{ id: number }[]>`SELECT "id" FROM "ConfigEntry" WHERE ${where}`;
  const ids = rows.map(({ id }) => id);
  await inSlices(database, ids, (slice) => Prisma.sql`${action} WHERE ${where} AND "id" IN (${Prisma.join(slice)})`);
}

const DELETE = Prisma.sql`DELETE FROM "ConfigEntry"`;

/** Undoes whatever an earlier attempt at this revision left, if it failed or the process died. */
async function unstage(database: Database, revision: number): Promise<void> {
  const left = await database.read.$queryRaw<unknown[]>`
    SELECT 1 FROM "ConfigEntry" WHERE "addedIn" = ${revision} OR "removedIn" = ${revision} LIMIT 1`;
  if (left.length === 0) return;
  await changeEntries(database, DELETE, Prisma.sql`"addedIn" = ${revision}`);
  const restore = Prisma.sql`UPDATE "ConfigEntry" SET "removedIn" = NULL`;
  await changeEntries(database, restore, Prisma.sql`"removedIn" = ${revision}`);
}

export async function stageEntries(database: Database, revision: number, { ended, begun }: EntryDelta): Promise<void> {
  await unstage(database, revision);
  // The expression keeps the planner from walking the index of every entry in force.
  await inSlices(
    database,
    ended.map(({ id }) => id),
    (ids) => Prisma.sql`
      UPDATE "ConfigEntry" SET "removedIn" = ${revision}
      WHERE "id" IN (${Prisma.join(ids)}) AND coalesce("removedIn", 0) = 0`,
  );
  await inSlices(database, begun, (entries) =>
    insertion(
      'ConfigEntry',
      ENTRY_COLUMNS,
      entries.map((entry) => ({ ...entry, addedIn: revision })),
    ),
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
  await changeEntries(database, DELETE, Prisma.sql`"removedIn" < ${oldest}`);
}
