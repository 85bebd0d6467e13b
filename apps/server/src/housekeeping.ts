import { DEFAULT_AUDIT_LOG_DAYS, DEFAULT_HISTORY_DAYS } from '@leasehold/contract';
import { backUpIfDue } from './backups/schedule.ts';
import type { Services } from './services.ts';
import { messageOf } from './startup-error.ts';

const INTERVAL_MS = 60_000;
const DAY_MS = 86_400_000;

export async function prune({ store, config }: Pick<Services, 'store' | 'config'>, now: number): Promise<void> {
  const { historyDays = DEFAULT_HISTORY_DAYS, auditLogDays = DEFAULT_AUDIT_LOG_DAYS } =
    config.current().retention ?? {};
  await store.history.prune(now - historyDays * DAY_MS);
  await store.auditLog.prune(now - auditLogDays * DAY_MS);
  await store.sessions.deleteExpired(now);
}

async function pruneAndBackUp(services: Services): Promise<void> {
  const { log, alerts, node, backups, config } = services;
  const pruning = node.isActive ? prune(services, Date.now()) : undefined;
  await pruning?.catch((error: unknown) => {
    log('warn', 'store.prune-failed', 'Old history could not be removed', { error: messageOf(error) });
  });
  try {
    await backUpIfDue(backups, config.current(), Date.now());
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
    running ??= pruneAndBackUp(services).finally(() => {
      running = undefined;
    });
  }, INTERVAL_MS);
  return async () => {
    clearInterval(timer);
    await running;
  };
}
