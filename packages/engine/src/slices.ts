import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Work } from '@leasehold/net';

/** How long other work may hold the thread before the packets that have come meanwhile get their turn. */
export const SLICE_MS = 1.5;

/** Runs long work to its end, and lets packets in at some of the places where it yields. */
export async function inSlices<Result>(work: Work<Result>): Promise<Result> {
  for (let until = performance.now() + SLICE_MS; ; ) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < until) continue;
    await nextTurn();
    until = performance.now() + SLICE_MS;
  }
}
