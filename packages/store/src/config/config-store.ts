import type { EntryKind } from '@leasehold/contract';
import { highestGrantedId } from '../access/token-scope.ts';
import type { Database } from '../database.ts';
import { InvalidCursor } from '../errors.ts';
import type { ConfigEntry, ConfigRevision, Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { pruneRevisions, stageEntries } from './bulk.ts';
import { putFileRecord, readFileRecord } from './file-record.ts';
import type { ConfigStore, ConfigWriter, RevisionRecord, StoredEntry } from './types.ts';

const REVISION_COLUMNS = ['revision', 'at', 'by', 'source', 'summary', 'changeCount'] as const;
const ROWS_READ_AT_ONCE = 5000;

function revisionRecord(row: ConfigRevision): RevisionRecord {
  return { ...row, at: Number(row.at), source: row.source as RevisionRecord['source'] };
}

function storedEntry({
  id,
  parentId,
  kind,
  key,
  position,
  value,
}: Omit<ConfigEntry, 'addedIn' | 'removedIn'>): StoredEntry {
  return { id, parentId, kind: kind as EntryKind, key, position, value };
}

/** The condition matches one version of each entry, so the id alone is a cursor. */
async function readEntries({ read }: Database, where: Prisma.ConfigEntryWhereInput): Promise<StoredEntry[]> {
  const entries: StoredEntry[] = [];
  for (;;) {
    const rows = await read.configEntry.findMany({
      where: { ...where, id: { gt: entries.at(-1)?.id ?? 0 } },
      omit: { addedIn: true, removedIn: true },
      orderBy: { id: 'asc' },
      take: ROWS_READ_AT_ONCE,
    });
    for (const row of rows) entries.push(storedEntry(row));
    if (rows.length < ROWS_READ_AT_ONCE) return entries;
  }
}

function configWriter(database: Database): ConfigWriter {
  return {
    stage: (revision, delta) => stageEntries(database, revision, delta),
    async commit(revision, file) {
      const statement = insertion('ConfigRevision', REVISION_COLUMNS, [revision]);
      if (file === undefined) {
        await database.execute(statement);
        return;
      }
      await database.write(async (transaction) => {
        await transaction.$executeRaw(statement);
        await putFileRecord(transaction, file);
      });
    },
    prune: (retention) => pruneRevisions(database, retention),
    setFile: (file) => database.write((transaction) => putFileRecord(transaction, file)),
  };
}

/** `fenced` gives a handle on the database whose writes fail unless this node is still the active one. */
export function configStore(database: Database, fenced: () => Promise<Database>): ConfigStore {
  const { read } = database;
  return {
    async latest() {
      const row = await read.configRevision.findFirst({ orderBy: { revision: 'desc' } });
      return row === null ? undefined : revisionRecord(row);
    },

    async revision(revision) {
      const row = await read.configRevision.findUnique({ where: { revision } });
      return row === null ? undefined : revisionRecord(row);
    },

    async revisions({ q = '', limit, cursor }) {
      if (cursor && !/^\d{1,9}$/.test(cursor)) throw new InvalidCursor();
      const wanted = database.dialect.containing(q.trim());
      const where = { OR: [{ summary: wanted }, { by: wanted }] };
      const rows = await read.configRevision.findMany({
        where: cursor ? { ...where, revision: { lte: Number(cursor) } } : where,
        orderBy: { revision: 'desc' },
        take: limit + 1,
      });
      return {
        items: rows.slice(0, limit).map(revisionRecord),
        total: await read.configRevision.count({ where }),
        nextCursor: rows[limit]?.revision.toString() ?? null,
      };
    },

    entriesAt: (revision, kinds) =>
      readEntries(database, {
        addedIn: { lte: revision },
        OR: [{ removedIn: null }, { removedIn: { gt: revision } }],
        ...(kinds && { kind: { in: [...kinds] } }),
      }),

    everyVersionOf: async (kind) =>
      (await read.configEntry.findMany({ where: { kind }, orderBy: { addedIn: 'asc' } })).map(storedEntry),

    async deltaBetween(earlier, later) {
      // Each query has one condition, so that no planner prefers to walk every entry.
      const between = { gt: earlier, lte: later };
      const ended = await read.configEntry.findMany({ where: { removedIn: between } });
      const begun = await read.configEntry.findMany({ where: { addedIn: between } });
      return {
        ended: ended.filter(({ addedIn }) => addedIn <= earlier).map(storedEntry),
        begun: begun.filter(({ removedIn }) => removedIn === null || removedIn > later).map(storedEntry),
      };
    },

    install: (first, entries) =>
      database.write(async ({ configRevision, configEntry }) => {
        if ((await configRevision.count()) > 0) return;
        await configEntry.createMany({ data: entries.map((entry) => ({ ...entry, addedIn: first.revision })) });
        await configRevision.create({ data: first });
      }),

    async highestEntryId() {
      const highest = await read.configEntry.findFirst({ select: { id: true }, orderBy: { id: 'desc' } });
      return Math.max(highest?.id ?? 0, await highestGrantedId(database));
    },

    file: () => readFileRecord(database),

    writer: async () => configWriter(await fenced()),
  };
}
