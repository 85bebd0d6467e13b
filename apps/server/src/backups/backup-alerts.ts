/** What can be told of the scheduled backups without making one. The server and the doctor both ask. */
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { type Alert, type Config, counted, defaultBackups, isoTime } from '@leasehold/contract';
import { databaseIn, requirePresent, requireRoomForBackup, StoreError } from '@leasehold/store';
import { messageOf } from '../startup-error.ts';
import { backupFolderIn, listBackups } from './backup-folder.ts';
import { faultOfFolder } from './folder-access.ts';

const HOUR_MS = 3_600_000;
/** A backup is overdue when it is this late. */
const GRACE_MS = HOUR_MS;

export function intervalMs(config: Config): number {
  return { ...defaultBackups, ...config.backups }.everyHours * HOUR_MS;
}

export function backupFailing(cause: string): Alert {
  const message = `The scheduled backup cannot be made. ${cause}`;
  return { kind: 'backup-failing', severity: 'error', subject: 'backups', message };
}

/**
 * Why a backup would fail, if that is plain beforehand. On PostgreSQL, only the copying shows its size. `serverUid` is
 * for root, who may write anywhere, to ask on the server's behalf.
 */
export function obstacleToBackups(dataDir: string, isShared: boolean, serverUid?: number): string | undefined {
  const folder = backupFolderIn(dataDir);
  try {
    if (!isShared) requirePresent(databaseIn(dataDir));
    const fault = faultOfFolder(dataDir, serverUid);
    if (fault === undefined) requireRoomForBackup(folder, isShared ? 0 : statSync(databaseIn(dataDir)).size);
    return fault;
  } catch (error) {
    return error instanceof StoreError ? error.message : `${folder} cannot be written (${messageOf(error)}).`;
  }
}

/** The lock file is made at the first start, and never written. */
function firstStart(dataDir: string): number | undefined {
  return statSync(join(dataDir, 'leasehold.lock'), { throwIfNoEntry: false })?.mtimeMs;
}

/** A backup that an admin asked for counts too. */
export async function overdueAlerts(dataDir: string, config: Config, now: number): Promise<Alert[]> {
  const everyMs = intervalMs(config);
  if (everyMs === 0) return [];
  const latest = (await listBackups(dataDir)).find(({ kind }) => kind === 'scheduled' || kind === 'manual');
  const since = latest ? Date.parse(latest.createdAt) : (firstStart(dataDir) ?? now);
  if (now - since < everyMs + GRACE_MS) return [];
  const message =
    `No backup has been made in ${backupFolderIn(dataDir)} since ${isoTime(since)}, though one is due every ` +
    `${counted(everyMs / HOUR_MS, 'hour')}. Run "leasehold backup", which makes one or says why it cannot.`;
  return [{ kind: 'backup-overdue', severity: 'warning', subject: 'backups', message }];
}
