import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { backUp, existingDatabase, hasNote, restore } from '@leasehold/store';
import { newBackupPath } from '../backups/backup-folder.ts';
import { messageOf, StartupError } from '../startup-error.ts';
import { dataOf } from './data-location.ts';
import type { DataFlags } from './flags.ts';

/** `leasehold backup`, which works while the server runs. */
export async function backupCommand(file: string | undefined, flags: DataFlags): Promise<void> {
  const { dataDir, databaseUrl } = dataOf(flags);
  if (file === '-') throw new StartupError('A backup cannot be written to standard output. Name a file.');
  const destination = file === undefined ? newBackupPath(dataDir, 'manual') : resolve(file);
  if (existsSync(destination)) throw new StartupError(`${destination} exists already. Name a new file.`);
  const copying =
    databaseUrl === undefined
      ? backUp(existingDatabase(dataDir), destination)
      : (await import('@leasehold/store/postgres')).backUp(databaseUrl, dataDir, destination);
  await copying.catch((error: unknown) => {
    throw new StartupError(`The backup could not be made: ${messageOf(error)}`);
  });
  console.log(destination);
}

/** Restores the backup, and returns the sentence to show to the admin. */
export async function restoreBackup({ dataDir, databaseUrl }: DataFlags, file: string): Promise<string> {
  const displaced = newBackupPath(dataDir, 'before-restore');
  const hadMoved = databaseUrl === undefined && hasNote(dataDir, 'moved');
  const hadData =
    databaseUrl === undefined
      ? await restore(dataDir, file, displaced)
      : await (await import('@leasehold/store/postgres')).restore(databaseUrl, dataDir, file, displaced);
  return [
    `${file} is restored into ${databaseUrl === undefined ? `the data directory ${dataDir}` : 'PostgreSQL'}.`,
    ...(hadData ? [`What was there before is in ${displaced}.`] : []),
    ...(hadMoved ? ['The site in PostgreSQL is unchanged; to restore that, give --database-url.'] : []),
  ].join(' ');
}

export async function restoreCommand(file: string, flags: DataFlags): Promise<void> {
  const report = await restoreBackup(dataOf(flags), resolve(file)).catch((error: unknown) => {
    throw new StartupError(`Nothing was restored. ${messageOf(error)}`);
  });
  console.log(report);
}
