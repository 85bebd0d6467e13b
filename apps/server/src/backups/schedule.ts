import { type Config, defaultBackups } from '@leasehold/contract';
import { hasNote } from '@leasehold/store';
import { intervalMs } from './backup-alerts.ts';
import type { BackupFolder } from './backup-folder.ts';

/** The files in the folder say when the last backup was made, so a restart neither skips a backup nor adds one. */
export async function backUpIfDue(backups: BackupFolder, config: Config, now: number): Promise<void> {
  const everyMs = intervalMs(config);
  if (everyMs === 0) return;
  const latest = (await backups.list()).find(({ kind }) => kind === 'scheduled');
  if (latest && Math.abs(now - Date.parse(latest.createdAt)) < everyMs) return;
  await backups.create('scheduled');
  // Backups of an empty site must not push out those of the one that was lost.
  if (hasNote(backups.dataDir, 'began-empty')) return;
  await backups.keep(config.backups?.keep ?? defaultBackups.keep);
}
