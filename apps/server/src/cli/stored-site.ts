import type { Checkup, Config } from '@leasehold/contract';
import { openStore, type Store, StoreError } from '@leasehold/store';
import { readInForce } from '../config/in-force.ts';
import type { DataFlags } from './flags.ts';

/** Reads the stored configuration, and runs `check` while the store is open. It works while the server runs. */
export async function storedSite(
  { dataDir, databaseUrl }: DataFlags,
  check?: (store: Store) => Promise<Checkup[]>,
): Promise<{ config: Config; checkups: Checkup[] } | StoreError> {
  let store: Store | undefined;
  try {
    store = await openStore(dataDir, { databaseUrl, besideServer: true });
    const { config } = await readInForce(store.config);
    return { config, checkups: (await check?.(store)) ?? [] };
  } catch (error) {
    if (error instanceof StoreError) return error;
    throw error;
  } finally {
    await store?.close();
  }
}
