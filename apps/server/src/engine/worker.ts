/** The engine's thread. Packets never share it with the database or the API. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadEngineState } from '@leasehold/store/writer';
import { createEngine } from './engine.ts';
import type { Call, FromEngine } from './messages.ts';
import { asError } from './threads.ts';
import { startWriterThread } from './writer-thread.ts';

function send(message: FromEngine): void {
  parentPort?.postMessage(message);
}

const databasePath = workerData as string;
const engine = createEngine({
  writer: startWriterThread(databasePath, (error) => {
    throw error;
  }),
  stored: loadEngineState(databasePath),
  log: (...args) => send({ kind: 'log', args }),
  onNews: (news) => send({ kind: 'news', news }),
});

async function answer({ id, method, args }: Call): Promise<void> {
  try {
    const command = engine[method].bind(engine) as (...given: readonly unknown[]) => Promise<unknown>;
    send({ kind: 'result', id, value: await command(...args) });
  } catch (error) {
    send({ kind: 'thrown', id, error: asError(error) });
  }
}

parentPort?.on('message', (call: Call) => void answer(call));
send({ kind: 'loaded' });
