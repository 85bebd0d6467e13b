import type { Worker } from 'node:worker_threads';
import { type Authorities, trustOnThisThread } from './authorities.ts';
import { startThread } from './threads.ts';

const entry = { source: new URL('./worker.ts', import.meta.url), youngGenerationMb: 24 };

let preloaded: Worker | undefined;
let latest: Worker | undefined;
let trusted: Authorities | undefined;

function forgetPreloaded(): void {
  preloaded = undefined;
}

/** Has the engine's thread load its code while the caller loads its own. It keeps no process alive until it is taken. */
export function preloadEngine(): void {
  // If it fails, the thread that is started in its place fails in the same way, and that is reported.
  preloaded ??= startThread(entry).once('error', forgetPreloaded);
  preloaded.unref();
}

/** A thread that waits for its `EngineSetup`. */
export function takeEngineThread(): Worker {
  const thread = preloaded?.off('error', forgetPreloaded) ?? startThread(entry);
  forgetPreloaded();
  thread.ref();
  if (trusted) thread.postMessage(trusted);
  latest = thread;
  return thread;
}

/** Adds to what TLS clients trust, on the calling thread and on the engine's, in place of what was last added. */
export function trustAuthorities(authorities: readonly string[]): void {
  trusted = { authorities };
  trustOnThisThread(trusted);
  latest?.postMessage(trusted);
}
