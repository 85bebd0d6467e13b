import type { Checkup, Config } from '@leasehold/contract';
import { openStore, type Store, StoreError } from '@leasehold/store';
import { readInForce } from '../config/in-force.ts';
import type { DataFlags } from './flags.ts';

/** The configuration, and what there is to say of the database's settings. They can be read while the server runs. */
export async function storedSite({
  dataDir,
  databaseUrl,
}: DataFlags): Promise<{ config: Config; checkups: Checkup[] } | StoreError> {
  let store: Store | undefined;
  try {
    store = await openStore(dataDir, { databaseUrl, besideServer: true });
    const { config } = await readInForce(store.config);
    return { config, checkups: (await store.shared?.checkDurability()) ?? [] };
  } catch (error) {
    if (error instanceof StoreError) return error;
    throw error;
  } finally {
    await store?.close();
  }
}
