/** Logs the database's failures, whichever thread meets them, and raises an alert for damage or loss. */
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { boundedLog, type Log } from '@leasehold/engine';
import { gone, lossOfDatabase, requireSound, type Store, watchFailures } from '@leasehold/store';
import { repeat } from '../repeat.ts';
import { messageOf } from '../startup-error.ts';
import type { AlertList } from './alert-list.ts';

/** The first check waits until the start's own work is done. */
const CHECKS = { firstMs: 3000, everyMs: 86_400_000 };
const LOOKS = { firstMs: 2000, everyMs: 2000 };
const LINES_A_MINUTE = 2;

interface Dependencies {
  readonly log: Log;
  readonly store: Store;
  readonly alerts: AlertList;
}

/** Notices that the file is no longer the one that was opened, or that it was missing at a start. */
function watchFile(path: string, { log, alerts }: Omit<Dependencies, 'store'>): () => Promise<void> {
  const inode = (): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;
  const opened = inode();
  const loss = lossOfDatabase(dirname(path));
  if (loss !== undefined) log('error', 'store.missing', loss);

  function look(): void {
    const message = lossOfDatabase(dirname(path));
    alerts.post(
      'loss',
      message === undefined ? [] : [{ kind: 'store-damaged', severity: 'error', subject: path, message }],
    );
    try {
      // This reports the failure, which is then logged and raised as damage is.
      if (inode() !== opened) gone(path);
    } catch {
      // A disk that cannot be asked fails the writes too, and those raise their own alerts.
    }
  }
  look();
  return repeat(look, LOOKS);
}

/** Damage does not heal, so its alert stands until the server starts again. Gives the function that stops the watch. */
export function watchStore({ log, store: { location }, alerts }: Dependencies): () => Promise<void> {
  const logFailure = boundedLog(log, LINES_A_MINUTE);
  const database = 'databasePath' in location ? location.databasePath : location.url;
  let isDamaged = false;

  const stopListening = watchFailures(database, ({ message, isDamage }) => {
    if (!isDamage) return logFailure('error', 'store.unavailable', message);
    if (isDamaged) return;
    isDamaged = true;
    log('error', 'store.damaged', message);
    alerts.post('damage', [{ kind: 'store-damaged', severity: 'error', subject: 'database', message }]);
  });

  /** It finds damage in pages that nothing else reads. What it finds is reported as any other failure is. */
  async function check(): Promise<void> {
    if (isDamaged || !('databasePath' in location)) return;
    await requireSound(database).catch((error: unknown) => {
      log('warn', 'store.check-failed', 'The database did not pass its check', { error: messageOf(error) });
    });
  }

  const stopChecking = repeat(check, CHECKS);
  const stopLooking = 'databasePath' in location ? watchFile(database, { log, alerts }) : undefined;
  return async () => {
    await stopLooking?.();
    await stopChecking();
    stopListening();
  };
}
