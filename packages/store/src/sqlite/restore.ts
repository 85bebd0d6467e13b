/** Puts a backup in the database's place. */
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkBackup, copyPages, writeBackup } from './backup.ts';
import { errorCode, isDamage, withConnection } from './connection.ts';
import { databaseIn, makePrivate } from './data-directory.ts';
import { putInPlace } from './database-file.ts';
import { asUnavailable } from './failures.ts';
import { keepFileDigest } from './keep-file-digest.ts';
import { lockDirectory } from './lock.ts';
import { copyPrivateFile, ensurePrivateFolder, requireOwnerOrRoot } from './private-files.ts';

const logSuffixes = ['-wal', '-shm'];

/** A database that cannot be read is kept as it is, with its log. */
async function setAside(databasePath: string, destination: string): Promise<void> {
  const dataDir = dirname(databasePath);
  try {
    await writeBackup(destination, dataDir, (draft) => copyPages(databasePath, draft));
    withConnection(databasePath, (connection) => connection.pragma('wal_checkpoint(TRUNCATE)'));
  } catch (error) {
    if (!isDamage(error) && errorCode(error) !== 'SQLITE_ERROR') throw error;
    ensurePrivateFolder(dirname(destination), dataDir);
    for (const suffix of ['', '-wal'].filter((each) => existsSync(databasePath + each))) {
      copyPrivateFile(databasePath + suffix, destination + suffix, dataDir);
    }
  }
}

/** A session that was ended after the backup must not come back, and what webhooks were due then is old news. */
const notRestored = ['Session', 'WebhookEvent', 'RaisedAlert'];

export function copyForRestoring(backup: string, draft: string, dataDir: string): void {
  copyPrivateFile(backup, draft, dataDir);
  withConnection(draft, (copy) => {
    const tables = copy.prepare<[], string>('SELECT name FROM sqlite_schema').pluck().all();
    for (const table of notRestored.filter((name) => tables.includes(name))) copy.exec(`DELETE FROM "${table}"`);
  });
}

/** No server may be running. What was there is kept under the name `displaced`. Gives whether there was anything. */
export async function restore(dataDir: string, backup: string, displaced: string): Promise<boolean> {
  requireOwnerOrRoot(dataDir);
  await checkBackup(backup);
  makePrivate(dataDir);
  const release = lockDirectory(dataDir);
  const databasePath = databaseIn(dataDir);
  const draft = join(dataDir, 'restoring.db');
  try {
    copyForRestoring(backup, draft, dataDir);
    const wasThere = existsSync(databasePath);
    keepFileDigest(draft, wasThere ? databasePath : undefined);
    if (wasThere) await setAside(databasePath, displaced);
    for (const suffix of logSuffixes) rmSync(databasePath + suffix, { force: true });
    putInPlace(draft, databasePath);
    return wasThere;
  } catch (error) {
    throw asUnavailable(error, databasePath) ?? error;
  } finally {
    rmSync(draft, { force: true });
    release();
  }
}
