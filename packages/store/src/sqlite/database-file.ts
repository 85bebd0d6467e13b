/** Brings the database file to this release's schema, or refuses it untouched. */
import { closeSync, existsSync, fsyncSync, globSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StoreError } from '../errors.ts';
import { type Migration, notYetApplied } from '../migrations.ts';
import { type Connection, withConnection } from './connection.ts';
import { damaged } from './failures.ts';
import { appliedMigrations, applyMigrations } from './migrate.ts';
import { leaveNote } from './notes.ts';
import { createPrivateFile, ensurePrivateFolder } from './private-files.ts';

function sync(path: string): void {
  const descriptor = openSync(path, 'r');
  fsyncSync(descriptor);
  closeSync(descriptor);
}

export function putInPlace(draft: string, path: string): void {
  sync(draft);
  renameSync(draft, path);
  sync(dirname(path));
}

/** Built aside and then renamed, so that a file of this name with no tables can only be damage. */
function create(path: string, migrations: readonly Migration[]): void {
  if (existsSync(`${path}-wal`)) throw damaged(path, 'it is missing, though its write-ahead log is there');
  if (globSync('backups/*.db', { cwd: dirname(path) }).length > 0) leaveNote(dirname(path), 'began-empty');
  const draft = `${path}.new`;
  for (const suffix of ['-journal', '-wal', '-shm']) rmSync(draft + suffix, { force: true });
  createPrivateFile(draft, dirname(path));
  withConnection(draft, (connection) => {
    applyMigrations(connection, migrations);
    connection.pragma('journal_mode = WAL');
  });
  putInPlace(draft, path);
}

/** Gives the names of the migrations that have been applied. */
export function requireOurTables(connection: Connection): string[] {
  const applied = appliedMigrations(connection);
  if (applied.length === 0) throw damaged(connection.name, 'it holds none of our tables');
  return applied;
}

export function pendingMigrations(connection: Connection, migrations: readonly Migration[]): Migration[] {
  return notYetApplied(connection.name, requireOurTables(connection), migrations);
}

function backUpBefore(connection: Connection, migration: Migration): void {
  const dataDir = dirname(connection.name);
  const copy = join(dataDir, 'backups', `before-${migration.name}.db`);
  const draft = `${copy}.partial`;
  ensurePrivateFolder(dirname(copy), dataDir);
  createPrivateFile(draft, dataDir);
  try {
    connection.prepare('VACUUM INTO ?').run(draft);
    putInPlace(draft, copy);
  } finally {
    rmSync(draft, { force: true });
  }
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
  if (withConnection(path, (connection) => pendingMigrations(connection, migrations)).length > 0) {
    throw new StoreError(`The database ${path} comes from an older Leasehold. Start the server once to upgrade it.`);
  }
}
