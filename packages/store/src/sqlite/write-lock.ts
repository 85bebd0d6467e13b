import { setTimeout as sleep } from 'node:timers/promises';
import { connect, errorCode } from './connection.ts';
import { asUnavailable } from './failures.ts';

const PATIENCE_MS = 5000;
const RETRY_MS = 50;
const BLOCKING_MS = 5;

/** Throws `StoreUnavailable` if somebody holds the write lock and commits nothing. It waits in short turns. */
export async function requireUnlocked(path: string, patienceMs = PATIENCE_MS): Promise<void> {
  using held = new DisposableStack();
  try {
    const connection = held.adopt(connect(path), (opened) => opened.close());
    connection.pragma(`busy_timeout = ${BLOCKING_MS}`);
    const version = (): unknown => connection.pragma('data_version', { simple: true });
    const first = version();
    // A busy server may have the lock at every attempt, but its commits change the version.
    for (let waitedMs = 0; version() === first; waitedMs += RETRY_MS) {
      try {
        connection.exec('BEGIN IMMEDIATE; ROLLBACK');
        return;
      } catch (error) {
        if (!errorCode(error).startsWith('SQLITE_BUSY') || waitedMs >= patienceMs) throw error;
      }
      await sleep(RETRY_MS);
    }
  } catch (error) {
    throw asUnavailable(error, path) ?? error;
  }
}
