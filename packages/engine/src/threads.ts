import { constants, getPriority, setPriority } from 'node:os';
import { basename } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

export interface ThreadEntry {
  /** The entry point's source file. The bundle has a file of the same name that ends in `.js`. */
  readonly source: URL;
  /** Without a limit, V8's young generation grows to about 100 MB under load, and is no quicker for it. */
  readonly youngGenerationMb: number;
}

/**
 * Sets how every thread's garbage is collected. Node's own modules load far more slowly once a flag has changed,
 * because V8 then rejects their compiled code, so this is called as late as it can be.
 */
export function tuneCollector(): void {
  // By default a heap may grow to four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=30');
  // Objects that wait for a commit look long-lived to V8, which would then allocate every packet's garbage in the old
  // generation.
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Runs one of our entry points: from its source, or from the bundle. */
export function startThread({ source, youngGenerationMb }: ThreadEntry, workerData?: unknown): Worker {
  const file = import.meta.url.endsWith('.ts')
    ? source
    : new URL(`./${basename(source.pathname, '.ts')}.js`, import.meta.url);
  return new Worker(file, { workerData, resourceLimits: { maxYoungGenerationSizeMb: youngGenerationMb } });
}

const API_NICENESS = 8;

/**
 * Lowers the calling thread's priority, so that packets come first when cores are short. On Linux, threads that it
 * starts later inherit it.
 */
export function lowerOwnPriority(): void {
  if (process.platform === 'linux')
    setPriority(Math.min(constants.priority.PRIORITY_LOW, getPriority() + API_NICENESS));
}
