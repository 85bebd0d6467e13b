/** What is wrong with the database, its disk, its files and its backups. Only the faults are listed. */
import { constants, existsSync, globSync, lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Alert, Checkup, Config } from '@leasehold/contract';
import {
  isForbidden,
  lossOfDatabase,
  ownerAdvice,
  requireSound,
  requireUnlocked,
  type Store,
  StoreError,
} from '@leasehold/store';
import { backupFailing, intervalMs, obstacleToBackups, overdueAlerts } from '../../backups/backup-alerts.ts';
import { diskAlerts } from '../disk-alerts.ts';
import { lockHolder, userOf } from './processes.ts';

const ROOT = 0;

interface DataLocation {
  readonly dataDir: string;
  readonly databaseUrl?: string | undefined;
}

/** A store is not opened through such a pooler, but its mode may be changed under a node that runs. */
export async function checkPooler(databaseUrl: string | undefined): Promise<Checkup[]> {
  if (databaseUrl === undefined) return [];
  const message = await (await import('@leasehold/store/postgres')).findPooler(databaseUrl);
  return message === undefined ? [] : [{ check: 'store', result: 'error', message }];
}

/** Reads all of an SQLite file and tries its write lock, or judges PostgreSQL's settings. */
export async function checkDatabase({ location, shared }: Store): Promise<Checkup[]> {
  try {
    if ('databasePath' in location) {
      await requireSound(location.databasePath);
      await requireUnlocked(location.databasePath);
    }
    return (await shared?.checkDurability()) ?? [];
  } catch (error) {
    if (error instanceof StoreError) return [{ check: 'store', result: 'error', message: error.message }];
    throw error;
  }
}

/** Finds what root has left, by `cp` or with release 0.1.0, in the directory of a server that is not root. */
function checkOwners(dataDir: string): Checkup[] {
  if (statSync(dataDir).uid === ROOT) return [];
  const foreign = globSync(['leasehold.*', 'backups', 'backups/*.db'], { cwd: dataDir }).filter((name) => {
    const file = lstatSync(join(dataDir, name), { throwIfNoEntry: false });
    return file?.uid === ROOT && !file.isSymbolicLink();
  });
  if (foreign.length === 0) return [];
  const which = `${foreign.toSorted()[0]}${foreign.length > 1 ? ` and ${foreign.length - 1} more` : ''}`;
  const message = `Root owns ${which} in ${dataDir}, which a server that is not root cannot use. ${ownerAdvice(dataDir)}`;
  return [{ check: 'store', result: 'warning', message }];
}

/** Undefined unless root is asking. A server that is stopped is taken to run as the directory's owner. */
function serverUid(dataDir: string): number | undefined {
  if (process.geteuid?.() !== ROOT) return undefined;
  const pid = lockHolder(dataDir);
  return (pid === undefined ? undefined : userOf(pid)) ?? statSync(dataDir).uid;
}

function checkLoss({ dataDir, databaseUrl }: DataLocation): Checkup[] {
  const message = databaseUrl === undefined ? lossOfDatabase(dataDir) : undefined;
  return message === undefined ? [] : [{ check: 'store', result: 'error', message }];
}

/** `raised` are the running server's alerts, which know why the last attempt failed. */
async function backupAlerts(
  { dataDir, databaseUrl }: DataLocation,
  config: Config,
  raised: readonly Alert[],
): Promise<Alert[]> {
  if (intervalMs(config) === 0) return [];
  const obstacle = obstacleToBackups(dataDir, databaseUrl !== undefined, serverUid(dataDir));
  const failing =
    obstacle === undefined ? raised.filter(({ kind }) => kind === 'backup-failing') : [backupFailing(obstacle)];
  return [...failing, ...(await overdueAlerts(dataDir, config, Date.now()))];
}

/** Without the configuration, it cannot be told whether backups are wanted. */
export async function checkDataDirectory(
  data: DataLocation,
  config: Config | undefined,
  raised: readonly Alert[] = [],
): Promise<Checkup[]> {
  const { dataDir, databaseUrl } = data;
  if (!existsSync(dataDir) || isForbidden(dataDir, constants.R_OK | constants.X_OK)) return [];
  const as =
    (check: Checkup['check']) =>
    ({ severity, message }: Alert): Checkup => ({ check, result: severity, message });
  return [
    ...diskAlerts(dataDir, databaseUrl !== undefined).map(as('disk')),
    ...checkLoss(data),
    ...checkOwners(dataDir),
    ...(config ? await backupAlerts(data, config, raised) : []).map(as('backups')),
  ];
}
