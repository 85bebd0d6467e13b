import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { backUp, databaseIn, restore } from '@leasehold/store';
import { BackupFolder } from '../operation/backup-folder.ts';
import { messageOf, StartupError } from '../startup-error.ts';
import { dataDirOf } from './data-dir.ts';
import type { DataFlags } from './flags.ts';

/** It works while the server runs. */
export async function backupCommand(file: string | undefined, flags: DataFlags): Promise<void> {
  const dataDir = dataDirOf(flags);
  const source = databaseIn(dataDir);
  const destination = file === undefined ? new BackupFolder(dataDir).newPath('manual') : resolve(file);
  if (!existsSync(source)) throw new StartupError(`There is no database in ${dataDir}. Give the server's --data-dir.`);
  if (existsSync(destination)) throw new StartupError(`${destination} exists already. Name a new file.`);
  await backUp(source, destination).catch((error: unknown) => {
    throw new StartupError(`The backup could not be made: ${messageOf(error)}`);
  });
  console.log(destination);
}

/** Gives what to tell the admin. */
export async function restoreBackup(dataDir: string, file: string): Promise<string> {
  const displaced = new BackupFolder(dataDir).newPath('before-restore');
  const hadData = await restore(dataDir, file, displaced);
  return `${file} is restored.${hadData ? ` What was there before is in ${displaced}.` : ''}`;
}

export async function restoreCommand(file: string, flags: DataFlags): Promise<void> {
  const report = await restoreBackup(dataDirOf(flags), resolve(file)).catch((error: unknown) => {
    throw new StartupError(`Nothing was restored. ${messageOf(error)}`);
  });
  console.log(report);
}
