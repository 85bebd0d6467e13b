/** Copies of the database: making one while it is in use, checking one, and putting one in its place. */
import { chmodSync, copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { StoreError } from '../errors.ts';
import { readMigrations } from '../migrations.ts';
import { connect, errorCode, isDamage, withConnection } from './connection.ts';
import { databaseIn, makePrivate } from './data-directory.ts';
import { PRIVATE_FILE, PRIVATE_FOLDER, pendingMigrations, sync } from './database-file.ts';
import { keepFileDigest } from './keep-file-digest.ts';
import { lockDirectory } from './lock.ts';
import { appliedMigrations } from './migrate.ts';

/** About a megabyte, after which other work gets its turn. */
const PAGES_AT_ONCE = 256;
const logSuffixes = ['-wal', '-shm'];

function putInPlace(draft: string, path: string): void {
  sync(draft);
  renameSync(draft, path);
  sync(dirname(path));
}

/** `fill` is given an empty file, which gets its name only once it is whole. */
export async function writeBackup(destination: string, fill: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${destination}.partial`;
  try {
    mkdirSync(dirname(destination), { recursive: true, mode: PRIVATE_FOLDER });
    writeFileSync(draft, '', { mode: PRIVATE_FILE });
    await fill(draft);
    putInPlace(draft, destination);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Writes a consistent snapshot. Leases go on being stored meanwhile. */
export async function backUp(databasePath: string, destination: string): Promise<void> {
  const source = connect(databasePath);
  try {
    // Outside a transaction, every lease that was committed would start the copying again.
    source.exec('BEGIN');
    source.prepare('SELECT count(*) FROM "Migration"').get();
    await writeBackup(destination, async (draft) => {
      await source.backup(draft, { progress: () => PAGES_AT_ONCE });
      withConnection(draft, (copy) => copy.pragma('journal_mode = DELETE'));
    });
  } finally {
    source.close();
  }
}

/** Throws a `StoreError` unless this release can open the file. It reads all of it. */
export function checkBackup(path: string): void {
  if (!existsSync(path)) throw new StoreError(`There is no file ${path}.`);
  let copy: Database.Database | undefined;
  try {
    copy = new Database(path, { readonly: true });
    const verdict = copy.pragma('quick_check(1)', { simple: true });
    if (verdict !== 'ok') throw new StoreError(`The backup is damaged (${String(verdict)}).`);
    if (appliedMigrations(copy).length === 0) throw new StoreError('The file is not a backup of Leasehold.');
    pendingMigrations(copy, readMigrations('sqlite'));
  } catch (error) {
    throw isDamage(error) ? new StoreError('The file is not a backup of Leasehold, or it is damaged.') : error;
  } finally {
    copy?.close();
  }
}

/** A database that cannot be read is kept as it is, with its log. */
async function setAside(databasePath: string, destination: string): Promise<void> {
  try {
    await backUp(databasePath, destination);
    withConnection(databasePath, (connection) => connection.pragma('wal_checkpoint(TRUNCATE)'));
  } catch (error) {
    if (!isDamage(error) && errorCode(error) !== 'SQLITE_ERROR') throw error;
    mkdirSync(dirname(destination), { recursive: true, mode: PRIVATE_FOLDER });
    for (const suffix of ['', '-wal'].filter((each) => existsSync(databasePath + each))) {
      copyFileSync(databasePath + suffix, destination + suffix);
    }
  }
}

/** Leaves out the sessions, since one that was ended after the backup must not come back. */
export function copyForRestoring(backup: string, draft: string): void {
  copyFileSync(backup, draft);
  chmodSync(draft, PRIVATE_FILE);
  withConnection(draft, (copy) => copy.exec('DELETE FROM "Session"'));
}

/** No server may be running. What was there is kept under the name `displaced`. Gives whether there was anything. */
export async function restore(dataDir: string, backup: string, displaced: string): Promise<boolean> {
  checkBackup(backup);
  makePrivate(dataDir);
  const release = lockDirectory(dataDir);
  const databasePath = databaseIn(dataDir);
  const draft = join(dataDir, 'restoring.db');
  try {
    copyForRestoring(backup, draft);
    const wasThere = existsSync(databasePath);
    keepFileDigest(draft, wasThere ? databasePath : undefined);
    if (wasThere) await setAside(databasePath, displaced);
    for (const suffix of logSuffixes) rmSync(databasePath + suffix, { force: true });
    putInPlace(draft, databasePath);
    return wasThere;
  } finally {
    rmSync(draft, { force: true });
    release();
  }
}
