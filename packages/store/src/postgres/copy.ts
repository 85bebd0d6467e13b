/** Copies a whole site between PostgreSQL and an SQLite file. The file's own schema says which tables to copy. */
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { requireRoomForBackup } from '../disk-space.ts';
import { columnList } from '../engine/rows.ts';
import { StoreError } from '../errors.ts';
import { notYetApplied, readMigrations } from '../migrations.ts';
import { writeBackup } from '../sqlite/backup.ts';
import { connect, type Connection as File, withConnection } from '../sqlite/connection.ts';
import { makePrivate, openDataDirectory } from '../sqlite/data-directory.ts';
import { pendingMigrations } from '../sqlite/database-file.ts';
import { requireSound } from '../sqlite/integrity.ts';
import { keepFileDigest } from '../sqlite/keep-file-digest.ts';
import { keepSerials } from '../sqlite/keep-serials.ts';
import { applyMigrations } from '../sqlite/migrate.ts';
import { leaveNote } from '../sqlite/notes.ts';
import { requireAccess } from '../sqlite/private-files.ts';
import { checkSource, copyForRestoring } from '../sqlite/restore-source.ts';
import type { Query } from './connection.ts';
import { appliedMigrations, bringUpToDate, bulkConnection, checkServer, requireNoNodes } from './migrate.ts';
import { eachSlice, ONE_MOMENT, ROWS_AT_ONCE } from './slices.ts';
import { storableJson } from './text.ts';
import { describeUrl } from './url.ts';

/** These are about one database and the nodes on it, not about the site. */
const notCopied = ['Migration', 'Term', 'Change', 'Node', 'Message'];

/** Rows by table. */
export type RowCounts = Record<string, number>;

/** The file's tables, with those that have foreign keys last. */
function tablesIn(file: File): string[] {
  const select = `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'
    ORDER BY EXISTS (SELECT 1 FROM pragma_foreign_key_list(name)), name`;
  return file
    .prepare<[], string>(select)
    .pluck()
    .all()
    .filter((name) => !notCopied.includes(name));
}

async function copyOut(query: Query, file: File): Promise<void> {
  for (const table of tablesIn(file)) {
    const columns = file
      .prepare(`SELECT * FROM "${table}"`)
      .columns()
      .map(({ name }) => name);
    const insert = file.prepare(`INSERT INTO "${table}" VALUES (${columns.map(() => '?').join()})`);
    for await (const rows of eachSlice(query, `SELECT ${columnList(columns)} FROM "${table}"`)) {
      // The size is not known beforehand, so the room is checked as the file grows.
      requireRoomForBackup(dirname(file.name), 0);
      for (const row of rows) insert.run(row.map((cell) => (typeof cell === 'boolean' ? Number(cell) : cell)));
    }
  }
}

/** Writes a consistent snapshot as an SQLite file, like a backup on SQLite. Leases go on being stored meanwhile. */
export async function backUp(url: string, dataDir: string, destination: string): Promise<void> {
  using connection = bulkConnection({ url, run: randomUUID() });
  await connection.transaction(async (query) => {
    const applied = await appliedMigrations(query);
    if (applied.length === 0) throw new StoreError(`The database ${describeUrl(url)} is empty.`);
    const migrations = readMigrations('sqlite');
    const later = notYetApplied(describeUrl(url), applied, migrations);
    await writeBackup(destination, dataDir, async (draft) => {
      const file = connect(draft);
      try {
        applyMigrations(
          file,
          migrations.filter((migration) => !later.includes(migration)),
        );
        file.exec('BEGIN');
        await copyOut(query, file);
        file.exec('COMMIT');
      } finally {
        file.close();
      }
    });
  }, ONE_MOMENT);
}

async function copyTableIn(query: Query, file: File, table: string): Promise<number> {
  const insert = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`;
  const rows: unknown[] = [];
  for (const row of file.prepare(`SELECT * FROM "${table}"`).iterate()) {
    if (rows.push(row) === ROWS_AT_ONCE) await query(insert, [storableJson(rows.splice(0))]);
  }
  await query(insert, [storableJson(rows)]);

  const counters = await query<{ name: string }>(
    'SELECT attname AS name FROM pg_attribute WHERE attrelid = $1::text::regclass AND NOT attisdropped AND pg_get_serial_sequence($1, attname) IS NOT NULL',
    [`"${table}"`],
  );
  for (const { name } of counters) {
    await query(`SELECT setval(pg_get_serial_sequence($1, $2), max("${name}")) FROM "${table}"`, [`"${table}"`, name]);
  }
  await query(`ANALYZE "${table}"`);
  const [copied] = await query<{ count: number }>(`SELECT count(*) FROM "${table}"`);
  return copied?.count ?? 0;
}

/** Whether the database holds anything beyond what a node creates at its first start. */
async function holdsSite(query: Query): Promise<boolean> {
  const used = await query(
    'SELECT FROM "ConfigRevision" WHERE revision > 0 UNION ALL SELECT FROM "User" UNION ALL SELECT FROM "ApiToken" LIMIT 1',
  );
  return used.length > 0;
}

/** All or nothing. `displace` is called first if there is a site already. */
async function copyIn(url: string, path: string, toDo: string, displace: () => Promise<void>): Promise<RowCounts> {
  using connection = bulkConnection({ url, run: randomUUID() });
  const file = connect(path);
  try {
    return await connection.transaction(async (query) => {
      await checkServer(query, url);
      if ((await appliedMigrations(query)).length > 0) {
        await requireNoNodes(query, toDo);
        // A node that was only cut off can write no more, and will find that it has to load everything again.
        await query('UPDATE "Term" SET number = number + 1, holder = NULL, "expiresAt" = 0, position = position + 1');
        if (await holdsSite(query)) await displace();
      }
      await bringUpToDate(query, url, readMigrations('postgresql'), async () => {});
      const tables = tablesIn(file);
      await query(`TRUNCATE ${columnList([...tables, 'Change', 'Message'])}`);
      const counts: RowCounts = {};
      for (const table of tables) counts[table] = await copyTableIn(query, file, table);
      return counts;
    });
  } finally {
    file.close();
  }
}

/** Copies a stopped SQLite site into a database that holds none. The SQLite file stays. */
export async function moveSite(dataDir: string, url: string): Promise<RowCounts> {
  const directory = openDataDirectory(dataDir, readMigrations('sqlite'), true);
  try {
    await requireSound(directory.databasePath);
    const counts = await copyIn(url, directory.databasePath, 'move a site in', () => {
      throw new StoreError(`The database ${describeUrl(url)} holds a site already. Give an empty one.`);
    });
    leaveNote(dataDir, 'moved');
    return counts;
  } finally {
    directory.release();
  }
}

/** No node may be running. What was there is kept under the name `displaced`. Gives whether there was anything. */
export async function restore(url: string, dataDir: string, backup: string, displaced: string): Promise<boolean> {
  requireAccess(dataDir);
  await checkSource(backup);
  makePrivate(dataDir);
  const scratch = mkdtempSync(join(dataDir, 'restoring-'));
  const draft = join(scratch, 'leasehold.db');
  let wasThere = false;
  try {
    await copyForRestoring(backup, draft, dataDir);
    withConnection(draft, (copy) => applyMigrations(copy, pendingMigrations(copy, readMigrations('sqlite'))));
    keepFileDigest(draft, undefined);
    await copyIn(url, draft, 'restore a backup', async () => {
      await backUp(url, dataDir, displaced);
      keepFileDigest(draft, displaced);
      keepSerials(draft, displaced);
      wasThere = true;
    });
    return wasThere;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
