/** `migration NAME` writes the next migration. `migration --rewrite` writes the last one again: never once it is released. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrationsFolder, readMigrations } from '../src/sqlite/migrate.ts';
import { readSchema, schemaDiff } from './schema-diff.ts';

const [argument = ''] = process.argv.slice(2);
const migrations = readMigrations();
const next = `${String(migrations.length + 1).padStart(4, '0')}_${argument}`;
const name = argument === '--rewrite' ? migrations.pop()?.name : next;
if (name === undefined || !/^\d{4}_[a-z\d_]+$/.test(name)) {
  throw new Error('Usage: migration NAME (lower-case letters, digits and _), or migration --rewrite');
}

const sql = await schemaDiff(migrations, readSchema());
if (sql === undefined) {
  console.log('The schema has not changed.');
} else {
  mkdirSync(join(migrationsFolder, name), { recursive: true });
  writeFileSync(join(migrationsFolder, name, 'migration.sql'), `${sql.trimEnd()}\n`);
  console.log(`Wrote ${name}.`);
}
