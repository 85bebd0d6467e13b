import { join } from 'node:path';
import Database from 'better-sqlite3';
import { StoreError } from '../errors.ts';
import { errorCode } from './connection.ts';
import { ensurePrivateFile } from './private-files.ts';

/**
 * Keeps other servers out of a data directory, and gives the way to let them in again. SQLite holds
 * a lock of the kernel's, so it ends with the process, however that ends. Nodes on PostgreSQL share it:
 * they keep out only a server that would use the SQLite file.
 */
export function lockDirectory(dataDir: string, isShared = false): () => void {
  const path = join(dataDir, 'leasehold.lock');
  ensurePrivateFile(path, dataDir);
  const lock = new Database(path, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec(isShared ? 'BEGIN; SELECT 1 FROM sqlite_schema' : 'BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!errorCode(error).startsWith('SQLITE_BUSY')) throw error;
    throw new StoreError(`Another Leasehold is using ${dataDir}. Stop it, or give this one its own --data-dir.`);
  }
  return () => lock.close();
}
