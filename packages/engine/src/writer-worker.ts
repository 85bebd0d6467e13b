/** The writer's thread: one synced transaction for each batch that it is sent. */
import { parentPort, workerData } from 'node:worker_threads';
import { openWriter, type PackedBatch } from '@leasehold/store/writer';
import { asError } from './errors.ts';

const writer = openWriter(workerData as string);

/** Replies with null for a commit, or with why there was none. Null in place of a batch ends the thread. */
parentPort?.on('message', (batch: PackedBatch | null) => {
  if (batch === null) {
    writer.close();
    parentPort?.close();
    return;
  }
  try {
    writer.write(batch);
    parentPort?.postMessage(null);
  } catch (error) {
    parentPort?.postMessage(asError(error).message);
  }
});
