/** Puts a backup in the database's place. */
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { copyPages, writeBackup } from './backup.ts';
import { errorCode, isDamage, withConnection } from './connection.ts';
import { databaseIn, makePrivate } from './data-directory.ts';
import { putInPlace } from './database-file.ts';
import { asUnavailable } from './failures.ts';
import { keepFileDigest } from './keep-file-digest.ts';
import { keepSerials } from './keep-serials.ts';
import { lockDirectory } from './lock.ts';
import { removeNote } from './notes.ts';
import { copyPrivateFile, ensurePrivateFolder, requireOwnerOrRoot } from './private-files.ts';
import { checkSource, copyForRestoring, removeDraft } from './restore-source.ts';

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

/** No server may be running. What was there is kept under the name `displaced`. Gives whether there was anything. */
export async function restore(dataDir: string, backup: string, displaced: string): Promise<boolean> {
  requireOwnerOrRoot(dataDir);
  await checkSource(backup);
  makePrivate(dataDir);
  const release = lockDirectory(dataDir);
  const databasePath = databaseIn(dataDir);
  const draft = join(dataDir, 'restoring.db');
  try {
    await copyForRestoring(backup, draft, dataDir);
    const wasThere = existsSync(databasePath);
    keepFileDigest(draft, wasThere ? databasePath : undefined);
    if (wasThere) {
      keepSerials(draft, databasePath);
      await setAside(databasePath, displaced);
    }
    for (const suffix of logSuffixes) rmSync(databasePath + suffix, { force: true });
    putInPlace(draft, databasePath);
    removeNote(dataDir, 'moved');
    removeNote(dataDir, 'began-empty');
    return wasThere;
  } catch (error) {
    throw asUnavailable(error, databasePath) ?? error;
  } finally {
    removeDraft(draft);
    release();
  }
}
