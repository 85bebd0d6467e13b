import { DEFAULT_AUDIT_LOG_DAYS, DEFAULT_HISTORY_DAYS } from '@leasehold/contract';
import { startScheduledBackups } from './backups/scheduled-backups.ts';
import { watchDisks } from './monitoring/disk-alerts.ts';
import { watchStore } from './monitoring/store-watch.ts';
import { repeat } from './repeat.ts';
import type { Services } from './services.ts';
import { messageOf } from './startup-error.ts';

const INTERVAL_MS = 60_000;
const DAY_MS = 86_400_000;
/** It is well above the longest time between two scheduled sweeps. */
const SWEEP_DAYS = 90;
/** A device has one or two identifiers. */
const MOST_KNOWN_IDENTIFIERS = 500_000;

export async function prune({ store, config }: Pick<Services, 'store' | 'config'>, now: number): Promise<void> {
  const { historyDays = DEFAULT_HISTORY_DAYS, auditLogDays = DEFAULT_AUDIT_LOG_DAYS } =
    config.current().retention ?? {};
  await store.history.prune(now - historyDays * DAY_MS);
  await store.auditLog.prune(now - auditLogDays * DAY_MS);
  await store.sessions.deleteExpired(now);
  await store.sweeps.prune(now - SWEEP_DAYS * DAY_MS);
  await store.sightings.prune(now - SWEEP_DAYS * DAY_MS);
  await store.knownDevices.prune(MOST_KNOWN_IDENTIFIERS);
}

async function pruneOrLog(services: Services): Promise<void> {
  if (!services.node.isActive) return;
  await prune(services, Date.now()).catch((error: unknown) => {
    services.log('warn', 'store.prune-failed', 'Old history could not be removed', { error: messageOf(error) });
  });
}

/**
 * Deletes what is past its retention, makes the scheduled backups, which each node keeps, and watches the disk and the
 * database. Gives the function that stops it.
 */
export function startHousekeeping(services: Services): () => Promise<void> {
  const stops = [
    repeat(() => pruneOrLog(services), { firstMs: INTERVAL_MS, everyMs: INTERVAL_MS }),
    watchDisks(services),
    watchStore(services),
    startScheduledBackups(services),
  ];
  return async () => {
    await Promise.all(stops.map((stop) => stop()));
  };
}
