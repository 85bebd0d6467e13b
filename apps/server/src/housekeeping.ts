import { DEFAULT_AUDIT_LOG_DAYS, DEFAULT_HISTORY_DAYS, defaultBackups } from '@leasehold/contract';
import type { Services } from './services.ts';
import { messageOf } from './startup-error.ts';

const INTERVAL_MS = 60_000;
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

export async function prune({ store, config }: Pick<Services, 'store' | 'config'>, now: number): Promise<void> {
  const { historyDays = DEFAULT_HISTORY_DAYS, auditLogDays = DEFAULT_AUDIT_LOG_DAYS } =
    config.current().retention ?? {};
  await store.history.prune(now - historyDays * DAY_MS);
  await store.auditLog.prune(now - auditLogDays * DAY_MS);
  await store.sessions.deleteExpired(now);
}

/** It goes by the files, so a restart neither skips a backup nor adds one. */
export async function backUpIfDue(
  { backups, config }: Pick<Services, 'backups' | 'config'>,
  now: number,
): Promise<void> {
  const { everyHours, keep } = { ...defaultBackups, ...config.current().backups };
  if (everyHours === 0) return;
  const latest = (await backups.list()).find(({ kind }) => kind === 'scheduled');
  if (latest && Math.abs(now - Date.parse(latest.createdAt)) < everyHours * HOUR_MS) return;
  await backups.create('scheduled');
  await backups.keep(keep);
}

async function keepHouse(services: Services): Promise<void> {
  const { log, alerts, node } = services;
  const pruning = node.isActive ? prune(services, Date.now()) : undefined;
  await pruning?.catch((error: unknown) => {
    log('warn', 'store.prune-failed', 'Old history could not be removed', { error: messageOf(error) });
  });
  try {
    await backUpIfDue(services, Date.now());
    alerts.post('backups', []);
  } catch (error) {
    const message = `The scheduled backup could not be made: ${messageOf(error)}`;
    alerts.post('backups', [{ kind: 'backup-failing', severity: 'error', subject: 'backups', message }]);
  }
}

/** Deletes what is past its retention, and makes the scheduled backups, which each node keeps. Gives the function that stops it. */
export function startHousekeeping(services: Services): () => Promise<void> {
  let running: Promise<void> | undefined;
  const timer = setInterval(() => {
    running ??= keepHouse(services).finally(() => {
      running = undefined;
    });
  }, INTERVAL_MS);
  return async () => {
    clearInterval(timer);
    await running;
  };
}
