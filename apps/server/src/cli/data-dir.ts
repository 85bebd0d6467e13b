import { resolve } from 'node:path';
import { StartupError } from '../startup-error.ts';
import type { DataFlags } from './flags.ts';

export function dataDirOf({ dataDir, databaseUrl }: DataFlags): string {
  if (databaseUrl === undefined) return resolve(dataDir);
  // The URL may hold a password, so it is not repeated.
  throw new StartupError(
    'This release does not support PostgreSQL. Leave out --database-url: the data is kept in SQLite, in --data-dir.',
  );
}
