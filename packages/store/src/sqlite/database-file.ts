/** Brings the database file to this release's schema, or refuses it untouched. */
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StoreError } from '../errors.ts';
import { type Migration, notYetApplied } from '../migrations.ts';
import { type Connection, withConnection } from './connection.ts';
import { damaged } from './failures.ts';
import { appliedMigrations, applyMigrations } from './migrate.ts';

export const PRIVATE_FILE = 0o600;
export const PRIVATE_FOLDER = 0o700;

export function sync(path: string): void {
  const descriptor = openSync(path, 'r');
  fsyncSync(descriptor);
  closeSync(descriptor);
}

/** Built aside and then renamed, so that a file of this name with no tables can only be damage. */
function create(path: string, migrations: readonly Migration[]): void {
  if (existsSync(`${path}-wal`)) throw damaged(path, 'it is missing, though its write-ahead log is there');
  const draft = `${path}.new`;
  for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(draft + suffix, { force: true });
  writeFileSync(draft, '', { mode: PRIVATE_FILE });
  withConnection(draft, (connection) => {
    applyMigrations(connection, migrations);
    connection.pragma('journal_mode = WAL');
  });
  renameSync(draft, path);
  sync(dirname(path));
}

export function pendingMigrations(connection: Connection, migrations: readonly Migration[]): Migration[] {
  const applied = appliedMigrations(connection);
  if (applied.length === 0) throw damaged(connection.name, 'it holds none of our tables');
  return notYetApplied(connection.name, applied, migrations);
}

function backUpBefore(connection: Connection, migration: Migration): void {
  const folder = join(dirname(connection.name), 'backups');
  mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
  const copy = join(folder, `before-${migration.name}.db`);
  writeFileSync(copy, '', { mode: PRIVATE_FILE });
  connection.prepare('VACUUM INTO ?').run(copy);
  sync(copy);
}

/** For the process that holds the directory's lock. */
export function bringUpToDate(path: string, migrations: readonly Migration[]): void {
  if (!existsSync(path)) create(path, migrations);
  withConnection(path, (connection) => {
    const pending = pendingMigrations(connection, migrations);
    if (pending[0] !== undefined) {
      backUpBefore(connection, pending[0]);
      applyMigrations(connection, pending);
    }
    // A restored copy comes in rollback mode.
    connection.pragma('journal_mode = WAL');
  });
}

/** For a command that works beside a running server. */
export function requireUpToDate(path: string, migrations: readonly Migration[]): void {
  if (!existsSync(path))
    throw new StoreError(`There is no database in ${dirname(path)}. Give the server's --data-dir.`);
  if (withConnection(path, (connection) => pendingMigrations(connection, migrations)).length > 0) {
    throw new StoreError(`The database ${path} comes from an older Leasehold. Start the server once to upgrade it.`);
  }
}
