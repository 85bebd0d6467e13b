import { setImmediate as nextTurn } from 'node:timers/promises';

/** Runs long work to its end, and lets packets in wherever it yields. */
export async function inSlices<Result>(work: Generator<unknown, Result>): Promise<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await nextTurn();
  }
}
