import type { Log } from '@leasehold/engine';
import { messageOf } from '../startup-error.ts';

const STOP_DEADLINE_MS = 20_000;
/** A start that takes longer is waiting for something, such as its database. It is safe to end at any point. */
const START_GRACE_MS = 2000;

interface Stoppable {
  stop(): Promise<void>;
}

/**
 * Runs a server until a signal or its own failure, then stops it. A repeated signal changes nothing,
 * since npm passes on a Ctrl-C that the terminal has already delivered.
 */
export async function runUntilStopped(
  log: Log,
  stopSignals: readonly NodeJS.Signals[],
  start: (onFailure: (error: unknown) => void) => Promise<Stoppable>,
): Promise<void> {
  const ending = Promise.withResolvers<void>();

  let isStarting = true;
  const logStop = (): void => log('info', 'process.stopped', 'Leasehold has stopped.');

  function end(): void {
    ending.resolve();
    setTimeout(() => {
      if (!isStarting) return;
      logStop();
      process.exit();
    }, START_GRACE_MS).unref();
    setTimeout(() => {
      log('error', 'process.stuck', 'Leasehold did not stop in time. No acknowledged lease is lost.');
      process.exit(1);
    }, STOP_DEADLINE_MS).unref();
  }

  for (const signal of stopSignals) process.on(signal, end);
  const server = await start((error) => {
    const stack = error instanceof Error ? error.stack : undefined;
    log('error', 'process.failed', 'Leasehold cannot go on, and is stopping.', { error: stack ?? messageOf(error) });
    process.exitCode = 1;
    end();
  });

  isStarting = false;
  await ending.promise;
  await server.stop();
  logStop();
}
