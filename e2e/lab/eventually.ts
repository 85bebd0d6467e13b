import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a loaded machine. A test that passes never waits for it. */
export const PATIENCE_MS = 30_000;
const LONGEST_PAUSE_MS = 200;

/** Runs `check` until it does not throw, and gives its result. When time is up, its last error is the failure. */
export async function eventually<Result>(
  check: () => Result | Promise<Result>,
  limitMs = PATIENCE_MS,
): Promise<Result> {
  const deadline = performance.now() + limitMs;
  for (let pauseMs = 20; ; pauseMs = Math.min(pauseMs * 1.5, LONGEST_PAUSE_MS)) {
    try {
      return await check();
    } catch (error) {
      if (error instanceof Hopeless || performance.now() > deadline) throw error;
    }
    await sleep(pauseMs);
  }
}

/** Thrown by a check to end the waiting at once. */
export class Hopeless extends Error {}
