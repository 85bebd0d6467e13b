import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Batch } from '@leasehold/contract';
import { onTestFinished } from 'vitest';
import { packBatch } from '../engine/pack.ts';
import { openWriter } from '../engine/writer.ts';
import { openStore, type Store } from '../store.ts';

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'leasehold-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty store that lasts for this test, and a way to write to it as the engine does. */
export async function scratchStore(): Promise<{ store: Store; write: (batch: Partial<Batch>) => void }> {
  const store = await openStore(scratchFolder());
  const writer = openWriter(store.databasePath);
  onTestFinished(async () => {
    writer.close();
    await store.close();
  });
  return { store, write: (batch) => writer.write(packBatch({ put: {}, remove: {}, append: {}, ...batch })) };
}
