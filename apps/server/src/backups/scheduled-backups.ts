/** Makes the backups when they are due, and raises the alerts about them. */
import type { Alert, Config } from '@leasehold/contract';
import { StoreDamaged } from '@leasehold/store';
import { repeat } from '../repeat.ts';
import { messageOf } from '../startup-error.ts';
import { backupFailing, intervalMs, obstacleToBackups, overdueAlerts } from './backup-alerts.ts';
import type { BackupFolder } from './backup-folder.ts';
import { backUpIfDue } from './schedule.ts';

const ROUNDS = { firstMs: 0, everyMs: 5000 };
/** The first backup of a new site waits this long, and so does another attempt after a failure. */
const WAIT_MS = 60_000;
/** Each attempt on a damaged database would copy and read all of it, in vain. */
const WAIT_AFTER_DAMAGE_MS = 3_600_000;

interface Dependencies {
  readonly alerts: { post(source: string, alerts: readonly Alert[]): void };
  readonly backups: BackupFolder;
  readonly config: { current(): Config };
  readonly store: { readonly shared?: object };
}

/** Gives the function that stops it. */
export function startScheduledBackups({ alerts, backups, config, store }: Dependencies): () => Promise<void> {
  const { dataDir } = backups;
  const startedAt = performance.now();
  let failure: { readonly cause: string; readonly retryAt: number } | undefined;

  async function isNewSite(): Promise<boolean> {
    if (performance.now() - startedAt > WAIT_MS) return false;
    const hasSchedule = (await backups.list()).some(({ kind }) => kind === 'scheduled');
    return !hasSchedule && (await overdueAlerts(dataDir, config.current(), Date.now())).length === 0;
  }

  /** Gives why no backup can be made. Old backups are deleted only after a new one has passed its check. */
  async function attempt(): Promise<string | undefined> {
    if (intervalMs(config.current()) === 0) return undefined;
    if (failure !== undefined && performance.now() < failure.retryAt) return failure.cause;
    failure = undefined;
    const obstacle = obstacleToBackups(dataDir, store.shared !== undefined);
    if (obstacle !== undefined || (await isNewSite())) return obstacle;
    await backUpIfDue(backups, config.current(), Date.now());
    return undefined;
  }

  function noteFailure(error: unknown): string {
    const waitMs = error instanceof StoreDamaged ? WAIT_AFTER_DAMAGE_MS : WAIT_MS;
    failure = { cause: messageOf(error), retryAt: performance.now() + waitMs };
    return failure.cause;
  }

  async function round(): Promise<void> {
    // A folder in which drafts cannot be deleted takes no backup either, and the attempt says so.
    await backups.removeAbandonedDrafts(Date.now()).catch(() => {});
    const cause = await attempt().catch(noteFailure);
    const overdue = await overdueAlerts(dataDir, config.current(), Date.now()).catch(() => []);
    alerts.post('backups', [...(cause === undefined ? [] : [backupFailing(cause)]), ...overdue]);
  }

  return repeat(round, ROUNDS);
}
