/** Small files in the data directory that say what its SQLite file cannot say of itself. An admin may delete them. */
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { StoreError } from '../errors.ts';
import { errorCode } from './connection.ts';
import { ensurePrivateFile } from './private-files.ts';

const texts = {
  moved: 'The site is in PostgreSQL, and leasehold.db is out of date.\n',
  'began-empty': 'leasehold.db was missing, and an empty one was made, though there were backups.\n',
};
type Note = keyof typeof texts;

function pathOf(dataDir: string, note: Note): string {
  return join(dataDir, `leasehold.${note}`);
}

export function hasNote(dataDir: string, note: Note): boolean {
  return existsSync(pathOf(dataDir, note));
}

/** A disk that takes no note must not fail a start, or a move that is already committed. */
export function leaveNote(dataDir: string, note: Note): void {
  try {
    ensurePrivateFile(pathOf(dataDir, note), dataDir, texts[note]);
  } catch (error) {
    if (!['ENOSPC', 'EDQUOT', 'EROFS'].includes(errorCode(error))) throw error;
  }
}

export function removeNote(dataDir: string, note: Note): void {
  if (hasNote(dataDir, note)) rmSync(pathOf(dataDir, note), { force: true });
}

export function requireNotMoved(dataDir: string): void {
  if (!hasNote(dataDir, 'moved')) return;
  throw new StoreError(
    `The site of ${dataDir} has moved to PostgreSQL. Give the server's --database-url. ` +
      `To use the old SQLite file all the same, delete ${pathOf(dataDir, 'moved')}.`,
  );
}

/** What to tell the admin, if the database was made anew beside the backups of an earlier one. */
export function lossOfDatabase(dataDir: string): string | undefined {
  if (!hasNote(dataDir, 'began-empty')) return undefined;
  return (
    `The database in ${dataDir} was missing at a start, so the site began empty, though there are backups. ` +
    'Restore one from before that start, or give --database-url if the site is in PostgreSQL. ' +
    `To keep the new site, delete ${pathOf(dataDir, 'began-empty')}.`
  );
}
