/**
 * The file that is being restored is a backup, or a copy of a database, whose latest commits are in the log beside it.
 * Even to read the latter, SQLite writes in its folder. So it is only ever copied, and the copy is checked.
 */
import { closeSync, constants, existsSync, openSync, readSync, realpathSync, rmSync } from 'node:fs';
import { checkBackup, requireReadable } from './backup.ts';
import { withConnection } from './connection.ts';
import { copyPrivateFile } from './private-files.ts';

/** This byte of an SQLite file's header is 2 in WAL mode. */
const READ_VERSION_OFFSET = 19;

/** A session that was ended after the backup must not come back, and what webhooks were due then is old news. */
const notRestored = ['Session', 'WebhookEvent', 'RaisedAlert'];

/** SQLite keeps the log beside the file itself, not beside a link to it. */
function logOf(path: string): string | undefined {
  const log = `${realpathSync(path)}-wal`;
  return existsSync(log) ? log : undefined;
}

function usesLog(path: string): boolean {
  using held = new DisposableStack();
  const version = Buffer.alloc(1);
  readSync(held.adopt(openSync(path, constants.O_RDONLY), closeSync), version, 0, 1, READ_VERSION_OFFSET);
  return version[0] === 2 || logOf(path) !== undefined;
}

/** Refuses what can be refused before anything is written. */
export async function checkSource(backup: string): Promise<void> {
  requireReadable(backup);
  const log = logOf(backup);
  if (log !== undefined) requireReadable(log);
  if (!usesLog(backup)) await checkBackup(backup);
}

export function removeDraft(draft: string): void {
  for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(draft + suffix, { force: true });
}

/** Makes `draft` one file that holds everything that is to be restored. Call `checkSource` first. */
export async function copyForRestoring(backup: string, draft: string, dataDir: string): Promise<void> {
  removeDraft(draft);
  copyPrivateFile(backup, draft, dataDir);
  const log = logOf(backup);
  if (log !== undefined) copyPrivateFile(log, `${draft}-wal`, dataDir);
  if (usesLog(draft)) await checkBackup(draft);
  withConnection(draft, (copy) => {
    copy.pragma('journal_mode = DELETE');
    const tables = copy.prepare<[], string>('SELECT name FROM sqlite_schema').pluck().all();
    for (const table of notRestored.filter((name) => tables.includes(name))) copy.exec(`DELETE FROM "${table}"`);
  });
}
