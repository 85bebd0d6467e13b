import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readSchema } from '../../scripts/schema.ts';
import { schemaDiff } from '../../scripts/schema-diff.ts';
import { readMigrations } from '../migrations.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { withConnection } from './connection.ts';
import { openDataDirectory } from './data-directory.ts';
import { appliedMigrations } from './migrate.ts';

const migrations = readMigrations('sqlite');
const family = {
  name: '9001_family',
  sql: `CREATE TABLE parent (id INTEGER PRIMARY KEY);
    CREATE TABLE child (parent INTEGER REFERENCES parent (id) ON DELETE CASCADE);
    INSERT INTO parent VALUES (1); INSERT INTO child VALUES (1);`,
};

function openOnce(folder, known = migrations) {
  const { databasePath, release } = openDataDirectory(folder, known, true);
  release();
  return databasePath;
}

describe('the data directory', () => {
  it('is private to its user', () => {
    const folder = scratchFolder();
    chmodSync(folder, 0o755);
    const path = openOnce(folder);
    expect([statSync(folder).mode & 0o777, statSync(path).mode & 0o777]).toEqual([0o700, 0o600]);
  });

  it('takes one server at a time, and commands beside it', () => {
    const folder = scratchFolder();
    const first = openDataDirectory(folder, migrations, true);
    expect(() => openOnce(folder)).toThrow(/Another Leasehold is using/);
    expect(openDataDirectory(folder, migrations, false).databasePath).toBe(first.databasePath);
    first.release();
    expect(openOnce(folder)).toBe(first.databasePath);
  });

  it('is not made by a command that only visits', () => {
    expect(() => openDataDirectory(scratchFolder(), migrations, false)).toThrow(/There is no database/);
  });

  it('says so when it is a file', () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    expect(() => openOnce(file)).toThrow(/cannot be used .* --data-dir/);
  });

  it.each([
    { name: 'overwritten', content: 'x'.repeat(5000) },
    { name: 'emptied', content: '' },
  ])('reports a database that was $name, and leaves it as it is', ({ content }) => {
    const folder = scratchFolder();
    const path = openOnce(folder);
    writeFileSync(path, content);
    expect(() => openOnce(folder)).toThrow(/is damaged/);
    expect(readFileSync(path, 'utf8')).toBe(content);
  });

  it('refuses a database from a newer release, untouched', () => {
    const folder = scratchFolder();
    const path = openOnce(folder, [...migrations, family]);
    const before = readFileSync(path);
    expect(() => openOnce(folder)).toThrow(/newer Leasehold .*9001_family/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describe('migrations', () => {
  it('keep the children of a table that they rebuild, and are preceded by a backup', () => {
    const folder = scratchFolder();
    openOnce(folder, [...migrations, family]);
    const sql = `CREATE TABLE next (id INTEGER PRIMARY KEY, note TEXT); INSERT INTO next (id) SELECT id FROM parent;
      DROP TABLE parent; ALTER TABLE next RENAME TO parent;`;
    const path = openOnce(folder, [...migrations, family, { name: '9002_rebuild', sql }]);

    expect(withConnection(path, (connection) => connection.prepare('SELECT * FROM child').all())).toEqual([
      { parent: 1 },
    ]);
    expect(withConnection(join(folder, 'backups/before-9002_rebuild.db'), appliedMigrations).at(-1)).toBe(family.name);
  });

  it('are taken back together when one would orphan a row', () => {
    const folder = scratchFolder();
    const path = openOnce(folder);
    const orphaning = { name: '9002_orphan', sql: 'DELETE FROM parent' };
    expect(() => openOnce(folder, [...migrations, family, orphaning])).toThrow(/a row of child/);
    expect(withConnection(path, appliedMigrations)).toEqual(migrations.map(({ name }) => name));
  });

  it('are found wanting by the drift check when the schema has more', async () => {
    const extra = { path: 'extra.prisma', content: 'model Extra {\n id Int @id\n}' };
    expect(await schemaDiff('sqlite', migrations, [...readSchema('sqlite'), extra])).toContain('CREATE TABLE "Extra"');
  });
});
