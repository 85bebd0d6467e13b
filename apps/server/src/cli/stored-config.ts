import type { Config } from '@leasehold/contract';
import { openStore, StoreError } from '@leasehold/store';
import { assemble } from '../config/entries/assemble.ts';

/** It can be read while the server runs. */
export async function storedConfig(dataDir: string): Promise<Config | StoreError> {
  try {
    const store = await openStore(dataDir, { besideServer: true });
    const entries = await store.config.entriesAt((await store.config.latest())?.revision ?? 0);
    await store.close();
    return assemble(entries);
  } catch (error) {
    if (error instanceof StoreError) return error;
    throw error;
  }
}
