/** `migration NAME` writes the next migration. `migration --rewrite` writes the last one again: never once it is released. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrationsFolder, readMigrations } from '../src/migrations.ts';
import { providers, readSchema } from './schema.ts';
import { schemaDiff } from './schema-diff.ts';

const [argument = ''] = process.argv.slice(2);
const names = readMigrations('sqlite').map((migration) => migration.name);
const name = argument === '--rewrite' ? names.at(-1) : `${String(names.length + 1).padStart(4, '0')}_${argument}`;
if (name === undefined || !/^\d{4}_[a-z\d_]+$/.test(name)) {
  throw new Error('Usage: migration NAME (lower-case letters, digits and _), or migration --rewrite');
}

const scripts = new Map<string, string | undefined>();
for (const provider of providers) {
  const earlier = readMigrations(provider).filter((migration) => migration.name !== name);
  scripts.set(provider, await schemaDiff(provider, earlier, readSchema(provider)));
}
if (scripts.values().every((sql) => sql === undefined)) {
  console.log('The schema has not changed.');
} else {
  mkdirSync(join(migrationsFolder, name), { recursive: true });
  for (const [provider, sql = '-- Nothing changes in this database.'] of scripts) {
    writeFileSync(join(migrationsFolder, name, `${provider}.sql`), `${sql.trimEnd()}\n`);
  }
  console.log(`Wrote ${name}.`);
}
