import { type Config, defaultBackups } from '@leasehold/contract';
import type { BackupFolder } from './backup-folder.ts';

const HOUR_MS = 3_600_000;

/** The files in the folder say when the last backup was made, so a restart neither skips a backup nor adds one. */
export async function backUpIfDue(backups: BackupFolder, config: Config, now: number): Promise<void> {
  const { everyHours, keep } = { ...defaultBackups, ...config.backups };
  if (everyHours === 0) return;
  const latest = (await backups.list()).find(({ kind }) => kind === 'scheduled');
  if (latest && Math.abs(now - Date.parse(latest.createdAt)) < everyHours * HOUR_MS) return;
  await backups.create('scheduled');
  await backups.keep(keep);
}
