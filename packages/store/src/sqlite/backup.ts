/** Copies of the database: making one while it is in use, and checking one. */
import { constants, existsSync, rmSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { requireRoomForBackup } from '../disk-space.ts';
import { StoreError, StoreUnavailable } from '../errors.ts';
import { readMigrations } from '../migrations.ts';
import { connect, errorCode, isDamage, withConnection } from './connection.ts';
import { pendingMigrations, putInPlace, requireOurTables } from './database-file.ts';
import { asUnavailable, requirePresent } from './failures.ts';
import { findDamage, requireSound } from './integrity.ts';
import { appliedMigrations } from './migrate.ts';
import { createPrivateFile, ensurePrivateFolder, isForbidden } from './private-files.ts';
import { lendSparesIfFull } from './spare-index.ts';

/** About a megabyte, after which other work gets its turn. */
const PAGES_AT_ONCE = 256;

function failureToWrite(error: unknown, destination: string): unknown {
  if (isDamage(error)) return error;
  const failure = asUnavailable(error, destination);
  if (failure !== undefined || !(error instanceof Error && 'syscall' in error)) return failure ?? error;
  return new StoreUnavailable(`This user cannot write a backup in ${dirname(destination)} (${errorCode(error)}).`);
}

/** `fill` is given an empty file, which gets its name only once it is whole. */
export async function writeBackup(
  destination: string,
  dataDir: string,
  fill: (draft: string) => Promise<void>,
): Promise<void> {
  const draft = `${destination}.partial`;
  try {
    using cleanUp = new DisposableStack();
    ensurePrivateFolder(dirname(destination), dataDir);
    createPrivateFile(draft, dataDir);
    for (const suffix of ['', '-journal', '-wal', '-shm']) cleanUp.defer(() => rmSync(draft + suffix, { force: true }));
    await fill(draft);
    putInPlace(draft, destination);
  } catch (error) {
    throw failureToWrite(error, destination);
  }
}

/** Copies the pages as they are at one moment, sound or not. Leases go on being stored meanwhile. */
export async function copyPages(databasePath: string, draft: string, onSize?: (bytes: number) => void): Promise<void> {
  const source = connect(databasePath);
  try {
    // Outside a transaction, every lease that was committed would start the copying again.
    source.exec('BEGIN');
    source.prepare('SELECT count(*) FROM "Migration"').get();
    const setting = (name: string): number => Number(source.pragma(name, { simple: true }));
    onSize?.(setting('page_count') * setting('page_size'));
    await source.backup(draft, { progress: () => PAGES_AT_ONCE });
    withConnection(draft, (copy) => copy.pragma('journal_mode = DELETE'));
  } finally {
    source.close();
  }
}

/** Writes a consistent snapshot that can be restored, or else nothing. It never takes the last of a disk's room. */
export async function backUp(databasePath: string, destination: string): Promise<void> {
  using held = new DisposableStack();
  try {
    requirePresent(databasePath);
    held.use(lendSparesIfFull(databasePath));
    withConnection(databasePath, requireOurTables);
    await writeBackup(destination, dirname(databasePath), async (draft) => {
      await copyPages(databasePath, draft, (bytes) => requireRoomForBackup(dirname(destination), bytes));
      const damage = await findDamage(draft);
      if (damage === undefined) return;
      await requireSound(databasePath);
      throw new StoreUnavailable(`The copy came out damaged (${damage}). Check the disk of ${dirname(destination)}.`);
    });
  } catch (error) {
    throw asUnavailable(error, databasePath) ?? error;
  }
}

export function requireReadable(path: string): void {
  if (isForbidden(path, constants.R_OK)) throw new StoreError(`This user may not read ${path}.`);
  if (!existsSync(path) || !statSync(path).isFile()) throw new StoreError(`There is no file ${path}.`);
}

/** Throws a `StoreError` unless this release can open the file. It reads all of it. */
export async function checkBackup(path: string): Promise<void> {
  requireReadable(path);
  let copy: Database.Database | undefined;
  try {
    copy = new Database(path, { readonly: true });
    if (appliedMigrations(copy).length === 0) throw new StoreError('The file is not a backup of Leasehold.');
    const damage = await findDamage(path);
    if (damage !== undefined) throw new StoreError(`The backup is damaged (${damage}). Take an older one.`);
    pendingMigrations(copy, readMigrations('sqlite'));
  } catch (error) {
    throw isDamage(error) ? new StoreError('The file is not a backup of Leasehold, or it is damaged.') : error;
  } finally {
    copy?.close();
  }
}
