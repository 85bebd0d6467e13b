/**
 * Lets the database be opened on a full disk.
 *
 * Even to read, SQLite needs the log's index (-shm), which its first connection empties and then writes again. Room
 * that is freed for that purpose does not help: on ext4, a disk that root has overfilled has none for other users. So
 * a spare file of zeros is kept, and on a full disk it is linked in as the index. SQLite leaves an index as it is while
 * somebody holds a lock on it, and rebuilds one of zeros from the log. Other programs can share it as usual.
 */
import { closeSync, existsSync, linkSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { diskSpace, exhausted } from '../disk-space.ts';
import { connect, errorCode } from './connection.ts';
import { createPrivateFile, ensurePrivateFile } from './private-files.ts';

/** Enough to index a log of 250 MB. */
const INDEX_BYTES = 524_288;
/** Every connection that uses an index has a read lock on this byte of it (UNIX_SHM_DMS in SQLite's os_unix.c). */
const IN_USE_BYTE = 128n;
/** Unlike an ordinary lock, one of this kind counts as another's even within our own process. */
const F_OFD_SETLK = 37;
const F_RDLCK = 0;
const F_UNLCK = 2;

function sparesOf(databasePath: string): { index: string; inode: string } {
  const folder = dirname(databasePath);
  return { index: join(folder, 'leasehold.spare-index'), inode: join(folder, 'leasehold.spare-inode') };
}

/** Makes the spare files, if there is room. The empty one gives up its inode to the log. */
export function keepSpares(databasePath: string): void {
  const folder = dirname(databasePath);
  const { index, inode } = sparesOf(databasePath);
  const { bytes, inodes } = diskSpace(folder);
  if (inodes.free === 0) return;
  try {
    ensurePrivateFile(inode, folder);
    const found = statSync(index, { throwIfNoEntry: false });
    const isReady = found?.size === INDEX_BYTES && found.nlink === 1;
    const hasRoom = bytes.free > 4 * INDEX_BYTES && inodes.free > 1;
    if (!isReady && hasRoom) createPrivateFile(index, folder, Buffer.alloc(INDEX_BYTES));
  } catch (error) {
    if (!['ENOSPC', 'EDQUOT'].includes(errorCode(error))) throw error;
  }
}

function setInUseLock(descriptor: number, type: typeof F_RDLCK | typeof F_UNLCK): void {
  const koffi = createRequire(import.meta.url)('koffi') as typeof import('koffi');
  const fcntl = koffi.load(null).func('int fcntl(int fd, int command, ...)');
  // A `struct flock` of a 64-bit Linux: the type, the start and the length.
  const lock = Buffer.alloc(32);
  lock.writeInt16LE(type);
  lock.writeBigInt64LE(IN_USE_BYTE, 8);
  lock.writeBigInt64LE(1n, 16);
  if (fcntl(descriptor, F_OFD_SETLK, 'void *', lock) !== 0) throw new Error(`fcntl failed (errno ${koffi.errno()})`);
}

/** Runs `work` while no other connection is open, or not at all. In exclusive mode SQLite uses no index file. */
function whileAlone<Result>(databasePath: string, work: () => Result): Result | undefined {
  const connection = new Database(databasePath, { fileMustExist: true, timeout: 0 });
  try {
    connection.pragma('locking_mode = EXCLUSIVE');
    connection.pragma('schema_version');
    return connection.pragma('journal_mode', { simple: true }) === 'wal' ? work() : undefined;
  } catch (error) {
    if (errorCode(error).startsWith('SQLITE_BUSY')) return undefined;
    throw error;
  } finally {
    connection.close();
  }
}

/** Does nothing unless the disk is full. Dispose of the result after every other connection of this process is closed. */
export function lendSparesIfFull(databasePath: string): Disposable {
  using held = new DisposableStack();
  const { index, inode } = sparesOf(databasePath);
  const hasSpare = existsSync(databasePath) && statSync(index, { throwIfNoEntry: false })?.size === INDEX_BYTES;
  if (!hasSpare || exhausted(dirname(databasePath)) === undefined) return held.move();

  held.defer(() => keepSpares(databasePath));
  if (!existsSync(`${databasePath}-wal`)) rmSync(inode, { force: true });
  const lent = whileAlone(databasePath, () => {
    rmSync(`${databasePath}-shm`, { force: true });
    const descriptor = held.adopt(openSync(index, 'r+'), closeSync);
    writeSync(descriptor, Buffer.alloc(INDEX_BYTES));
    setInUseLock(descriptor, F_RDLCK);
    linkSync(index, `${databasePath}-shm`);
    return descriptor;
  });
  // The last connection to close deletes the index, so one stays open.
  held.adopt(connect(databasePath), (connection) => connection.close()).pragma('schema_version');
  // SQLite now has a lock of its own. The descriptor stays open, since closing it would end that lock too.
  if (lent !== undefined) setInUseLock(lent, F_UNLCK);
  return held.move();
}
