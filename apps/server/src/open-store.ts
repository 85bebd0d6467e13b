import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@leasehold/engine';
import { hasNote, openStore, type Store, type StoreOptions, StoreUnavailable } from '@leasehold/store';
import { StartupError } from './startup-error.ts';

/** After a power cut, or under Compose, PostgreSQL starts when we do. */
const WAIT_FOR_DATABASE_MS = 30_000;
const RETRY_MS = 500;
const MOVED = 'This site was moved to PostgreSQL, and its old SQLite file is being served. Is --database-url missing?';

export function explained(error: unknown): unknown {
  return error instanceof Error && error.name === 'StoreError' ? new StartupError(error.message) : error;
}

export async function openStoreOrExplain(dataDir: string, options?: StoreOptions): Promise<Store> {
  try {
    return await openStore(dataDir, options);
  } catch (error) {
    throw explained(error);
  }
}

/** For the server, which waits a while for a database that is not there yet. */
export async function openStoreWhenUp(dataDir: string, databaseUrl: string | undefined, log: Log): Promise<Store> {
  // Opening the file removes the note.
  const hasMoved = databaseUrl === undefined && hasNote(dataDir, 'moved');
  const deadline = performance.now() + WAIT_FOR_DATABASE_MS;
  for (let attempt = 1; ; attempt++) {
    try {
      const store = await openStore(dataDir, { databaseUrl });
      if (hasMoved) log('warn', 'store.moved', MOVED, { dataDir });
      return store;
    } catch (error) {
      if (databaseUrl === undefined || !(error instanceof StoreUnavailable) || performance.now() > deadline)
        throw error;
      if (attempt === 1) log('warn', 'store.waiting', 'Waiting for the database', { error: error.message });
      await sleep(RETRY_MS);
    }
  }
}
