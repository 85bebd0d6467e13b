/** Gives memory that is no longer used back to the system, at moments when nothing waits for the process. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { libc } from './links/libc.ts';

const INTERVAL_MS = 1000;
/** An interval in which the process uses less CPU time than this is a quiet one. */
const QUIET_MS = 100;
/** Less work than this leaves too little behind to be worth giving back. */
const WORK_MS = 250;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Of the calling thread's heap. It also shrinks the young generation, which an ordinary collection does not. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as NodeJS.GCFunction;
  setFlagsFromString('--no-expose-gc');
  collect({ type: 'major', execution: 'sync', flavor: 'last-resort' });
}

/** glibc keeps the pages that V8's compilers and SQLite have freed, for every thread. Other libraries lack this call. */
function findTrim(): ((spareBytes: number) => void) | undefined {
  try {
    return libc().koffi.load(null).func('int malloc_trim(size_t)');
  } catch {
    return undefined;
  }
}

/** For the API's thread, once it has started. It goes on until the process ends. */
export function returnSpareMemory(): void {
  let trim: ReturnType<typeof findTrim>;
  let lastSeenMs = cpuMs();
  let lastReturnedMs: number | undefined;

  setInterval(() => {
    const usedMs = cpuMs() - lastSeenMs;
    lastSeenMs += usedMs;
    if (usedMs > QUIET_MS) return;
    if (lastReturnedMs === undefined) {
      // A start leaves much garbage behind, and an idle thread would not collect it for a long while.
      collectGarbage();
      trim = findTrim();
    } else if (lastSeenMs - lastReturnedMs < WORK_MS) {
      return;
    }
    trim?.(0);
    lastReturnedMs = lastSeenMs;
  }, INTERVAL_MS).unref();
}
