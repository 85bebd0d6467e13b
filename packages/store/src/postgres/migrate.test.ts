import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readMigrations } from '../migrations.ts';
import { openPostgres } from '../open-postgres.ts';
import { checkBackup } from '../sqlite/backup.ts';
import { scratchDatabase, scratchFolder } from '../testing/scratch.ts';
import { Connection } from './connection.ts';

const migrations = readMigrations('postgresql');
const later = [...migrations, { name: '9001_later', sql: 'CREATE TABLE later (id int)' }];

async function openOnce(url, known = migrations, folder = scratchFolder()) {
  const backend = await openPostgres(url, folder, true, known);
  const applied = await backend.database.read.migration.findMany();
  await backend.close();
  return applied.map(({ name }) => name).sort();
}

describe('migrations on PostgreSQL', () => {
  it('are applied once by nodes that start together', async () => {
    const url = await scratchDatabase();
    const names = migrations.map(({ name }) => name);
    expect(await Promise.all([1, 2, 3, 4].map(() => openOnce(url)))).toEqual([names, names, names, names]);
  });

  it('wait until no older node runs, are preceded by a backup, and keep an older release out', async () => {
    const url = await scratchDatabase();
    const folder = scratchFolder();
    const running = await openPostgres(url, folder, true);
    await running.shared.roster.report({ name: 'old', version: '', startedAt: 0, report: '{}', position: 0 });
    await expect(openOnce(url, later)).rejects.toThrow(/Stop every node .* Still running: old/);
    await running.shared.roster.leave();
    await running.close();

    expect((await openOnce(url, later, folder)).at(-1)).toBe('9001_later');
    await expect(checkBackup(join(folder, 'backups/before-9001_later.db'))).resolves.toBeUndefined();
    await expect(openOnce(url)).rejects.toThrow(/newer Leasehold .*9001_later/);
  });

  it('are taken back together when one fails', async () => {
    const url = await scratchDatabase();
    await openOnce(url);
    await expect(openOnce(url, [...later, { name: '9002_broken', sql: 'SELECT 1 / 0' }])).rejects.toThrow(
      /division by zero/,
    );
    expect(await openOnce(url)).toHaveLength(migrations.length);
  });

  it('go in the schema that the search path names, whose sessions sync whatever the default', async () => {
    const url = await scratchDatabase();
    using admin = new Connection({ url, run: 'admin' });
    await admin.query(
      `CREATE SCHEMA leasehold; ALTER DATABASE ${new URL(url).pathname.slice(1)} SET synchronous_commit = off`,
    );
    await openOnce(url);
    using fresh = new Connection({ url, run: 'admin' });
    expect(
      await fresh.query(
        "SELECT schemaname, current_setting('synchronous_commit') FROM pg_tables WHERE tablename = 'Lease'",
      ),
    ).toEqual([{ schemaname: 'leasehold', current_setting: 'on' }]);
  });
});
