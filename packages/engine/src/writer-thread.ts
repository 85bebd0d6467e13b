import { once } from 'node:events';
import { packBatch } from '@leasehold/store/writer';
import type { BatchWriter } from './committer.ts';
import { startThread } from './threads.ts';

const entry = { source: new URL('./writer-worker.ts', import.meta.url), youngGenerationMb: 6 };

/** Writes on a thread of its own, because SQLite blocks the one that calls it. */
export function startWriterThread(databasePath: string, onDeath: (error: Error) => void): BatchWriter {
  const thread = startThread(entry, databasePath);
  let report: ((failure: string | undefined) => void) | undefined;
  let isClosing = false;

  thread.on('message', (failure: string | null) => report?.(failure ?? undefined));
  thread.on('error', onDeath);
  thread.on('exit', () => {
    if (!isClosing) onDeath(new Error('the lease writer ended'));
  });

  return {
    isSyncCostly: true,
    write(batch, onResult) {
      report = onResult;
      thread.postMessage(packBatch(batch));
    },
    async close() {
      isClosing = true;
      thread.postMessage(null);
      await once(thread, 'exit');
    },
  };
}
