import { openStore, type Store, StoreError, type StoreOptions } from '@leasehold/store';
import { StartupError } from './startup-error.ts';

export async function openStoreOrExplain(dataDir: string, options?: StoreOptions): Promise<Store> {
  try {
    return await openStore(dataDir, options);
  } catch (error) {
    throw error instanceof StoreError ? new StartupError(error.message) : error;
  }
}
