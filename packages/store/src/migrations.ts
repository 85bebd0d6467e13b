import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StoreError } from './errors.ts';

export type Provider = 'sqlite' | 'postgresql';

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** The migrations are in prisma/ when the code runs from source, and beside the bundle otherwise. */
export const migrationsFolder = join(
  import.meta.dirname,
  import.meta.filename.endsWith('.ts') ? '../../../prisma/migrations' : 'migrations',
);

/** Each migration has a file for each database, so one name means one schema in both. */
export function readMigrations(provider: Provider): Migration[] {
  const names = readdirSync(migrationsFolder).filter((name) => /^\d{4}_/.test(name));
  return names
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(migrationsFolder, name, `${provider}.sql`), 'utf8') }));
}

/** Refuses a database that a newer release has migrated. */
export function notYetApplied(
  database: string,
  applied: readonly string[],
  migrations: readonly Migration[],
): Migration[] {
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown !== undefined) {
    throw new StoreError(
      `The database ${database} comes from a newer Leasehold (it has migration ${unknown}). ` +
        'It was left as it is: run that release, or restore a backup made by this one.',
    );
  }
  return migrations.filter(({ name }) => !applied.includes(name));
}
