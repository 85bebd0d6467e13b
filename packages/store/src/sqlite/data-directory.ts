import { chmodSync, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { StoreError } from '../errors.ts';
import type { Migration } from '../migrations.ts';
import { errorCode } from './connection.ts';
import { bringUpToDate, requireUpToDate } from './database-file.ts';
import { asUnavailable } from './failures.ts';
import { lockDirectory } from './lock.ts';
import { leaveNote, removeNote, requireNotMoved } from './notes.ts';
import { PRIVATE_FOLDER, requireAccess, requireOwnerOrRoot } from './private-files.ts';
import { keepSpares, lendSparesIfFull } from './spare-index.ts';

export interface DataDirectory {
  readonly databasePath: string;
  release(): void;
}

const STICKY = 0o1000;

export function databaseIn(dataDir: string): string {
  return join(dataDir, 'leasehold.db');
}

/** The file's path. Throws a `StoreError` unless it is there, and this user may use it. */
export function existingFile(dataDir: string): string {
  requireOwnerOrRoot(dataDir);
  const path = databaseIn(dataDir);
  if (existsSync(path)) return path;
  const advice = existsSync(join(dataDir, 'leasehold.lock'))
    ? `, though a server has used it. If the site is in PostgreSQL, give --database-url. Otherwise ${path} is missing: restore a backup.`
    : ". Give the server's --data-dir.";
  throw new StoreError(`There is no database in ${dataDir}${advice}`);
}

/** For a command: the same, and it refuses a file that the site has left for PostgreSQL. */
export function existingDatabase(dataDir: string): string {
  const path = existingFile(dataDir);
  requireNotMoved(dataDir);
  return path;
}

/** A folder that holds other things, or is shared as /tmp is, keeps its mode. The files are private either way. */
export function makePrivate(folder: string): void {
  mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER });
  const { uid, mode } = statSync(folder);
  const isOurs = uid === process.getuid?.() && (mode & STICKY) === 0;
  if (isOurs && readdirSync(folder).length === 0) chmodSync(folder, PRIVATE_FOLDER);
}

function inPlainWords(error: unknown, folder: string, databasePath: string): unknown {
  if (!(error instanceof Error) || errorCode(error) === '') return error;
  return (
    asUnavailable(error, databasePath) ??
    new StoreError(
      `The data directory ${folder} cannot be used (${error.message}). ` +
        'It must be a folder that this user can write to, with room to spare; --data-dir names another.',
    )
  );
}

export function openDataDirectory(dataDir: string, migrations: readonly Migration[], isServer: boolean): DataDirectory {
  const folder = resolve(dataDir);
  const databasePath = databaseIn(folder);
  using held = new DisposableStack();
  try {
    if (isServer) {
      requireAccess(folder);
      makePrivate(folder);
      held.defer(lockDirectory(folder));
      held.use(lendSparesIfFull(databasePath));
      bringUpToDate(databasePath, migrations);
      keepSpares(databasePath);
    } else {
      held.use(lendSparesIfFull(existingDatabase(folder)));
      requireUpToDate(databasePath, migrations);
    }
  } catch (error) {
    throw inPlainWords(error, folder, databasePath);
  }
  const kept = held.move();
  return { databasePath, release: () => kept.dispose() };
}

/** For a node on PostgreSQL, which keeps only its backups there. Gives the way to let go of it. */
export function shareDataDirectory(dataDir: string): () => void {
  const folder = resolve(dataDir);
  try {
    requireAccess(folder);
    makePrivate(folder);
    const release = lockDirectory(folder, true);
    removeNote(folder, 'began-empty');
    if (existsSync(databaseIn(folder))) leaveNote(folder, 'moved');
    return release;
  } catch (error) {
    throw inPlainWords(error, folder, databaseIn(folder));
  }
}
