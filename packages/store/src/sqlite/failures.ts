/** The failures of SQLite and of its disk that an admin can mend, in words that say how. */
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { exhausted } from '../disk-space.ts';
import { StoreDamaged, StoreUnavailable } from '../errors.ts';
import { reported } from '../failure-reports.ts';
import { errorCode, isDamage } from './connection.ts';

export function damaged(path: string, cause: string): StoreDamaged {
  const wayOut = 'It was left as it is: restore a backup, in the console or with "leasehold restore FILE".';
  return reported(path, new StoreDamaged(`The database ${path} is damaged (${cause}). ${wayOut}`));
}

/** A server goes on writing to a file that has been deleted, and SQLite does not object. */
export function gone(path: string): StoreDamaged {
  const message =
    `The database ${path} is missing: it was deleted, moved or replaced while in use. What the server stores now is ` +
    'lost when it stops. Restore a backup, in the console or with "leasehold restore FILE".';
  return reported(path, new StoreDamaged(message));
}

export function requirePresent(path: string): void {
  if (!existsSync(path)) throw gone(path);
}

function exhaustedIfKnown(folder: string): ReturnType<typeof exhausted> {
  try {
    return exhausted(folder);
  } catch {
    // A disk that is failing may not say how full it is.
    return undefined;
  }
}

function isMountedReadOnly(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return false;
  } catch (error) {
    return errorCode(error) === 'EROFS';
  }
}

function causeOf(code: string, path: string): string | undefined {
  const folder = dirname(path);
  if (/^SQLITE_(BUSY|PROTOCOL)/.test(code)) {
    return `The database ${path} is locked by another program. End that program, or its transaction.`;
  }
  if (/^(SQLITE_READONLY|EROFS)/.test(code) || (/^SQLITE_(IOERR|CANTOPEN)/.test(code) && isMountedReadOnly(folder))) {
    return `${path} is read-only. See how its disk is mounted, and who owns the files in ${folder}.`;
  }
  if (!/^(SQLITE_(FULL|IOERR|CANTOPEN)|ENOSPC|EDQUOT|EIO)/.test(code)) return undefined;

  // SQLite reports a full disk as an I/O error when it is the log's index that cannot grow.
  const lacking = exhaustedIfKnown(folder);
  if (lacking === 'inodes') return `The disk is full: ${folder} has no inodes left. Delete files on that disk.`;
  if (lacking === 'bytes' || /FULL|ENOSPC|EDQUOT/.test(code)) {
    return `The disk is full: ${folder} has no room left. Make room on that disk.`;
  }
  if (code.includes('CANTOPEN')) return undefined;
  return `${path} gave a disk I/O error (${code}). Look at the kernel's log, and at any quota or limit on file size.`;
}

/** Undefined for an error that is no failure of the disk or the file, such as a broken constraint. */
export function asUnavailable(error: unknown, path: string): StoreUnavailable | undefined {
  if (isDamage(error)) return damaged(path, (error as Pick<Error, 'message'>).message);
  const cause = causeOf(errorCode(error), path);
  return cause === undefined ? undefined : reported(path, new StoreUnavailable(cause));
}
