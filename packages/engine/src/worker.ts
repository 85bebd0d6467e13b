/** The engine's thread. Packets never share it with the API, or with a database that blocks. */
import { parentPort, workerData } from 'node:worker_threads';
import { loadEngineState } from '@leasehold/store/writer';
import type { JoinOptions } from './cluster/join.ts';
import { createEngine } from './engine.ts';
import type { EngineHandle, EngineSetup } from './handle.ts';
import type { Call, FromEngine, PassedOn } from './messages.ts';
import { alone } from './standing.ts';
import { asError } from './threads.ts';
import { startWriterThread } from './writer-thread.ts';

function send(message: FromEngine): void {
  parentPort?.postMessage(message);
}

const { location, nodeName, termMs } = workerData as EngineSetup;
const passedOn = new Map<number, (reply: Uint8Array | undefined) => void>();
let lastPassedOn = 0;

const options: JoinOptions = {
  log: (...args) => send({ kind: 'log', args }),
  onNews: (news) => send({ kind: 'news', news }),
  onRole: (isActive) => send({ kind: 'role', isActive }),
  passOn: (bytes, client) =>
    new Promise((resolve) => {
      passedOn.set(++lastPassedOn, resolve);
      send({ kind: 'pass-on', id: lastPassedOn, bytes, client });
    }),
};

/** The only node of its site: it is always the active one, and has nobody to follow or to hand over to. */
function startAlone(databasePath: string): EngineHandle {
  const writer = startWriterThread(databasePath, (error) => {
    throw error;
  });
  const started = createEngine({
    ...options,
    nodeName,
    writer,
    standing: alone,
    stored: loadEngineState(databasePath),
  });
  return {
    ...started.commands,
    place: async () => ({ position: 0, holdsTerm: true }),
    contend: async () => {},
    catchUp: async () => {},
    handOver: async () => false,
    answerUpdate: started.replica.answerUpdate,
    stop: () => started.stop(),
  };
}

const engine =
  'databasePath' in location
    ? startAlone(location.databasePath)
    : await (await import('./cluster/join.ts')).joinCluster({ ...location, nodeName, termMs }, options);

async function answer({ id, method, args }: Call): Promise<void> {
  try {
    const command = engine[method].bind(engine) as (...given: readonly unknown[]) => Promise<unknown>;
    send({ kind: 'result', id, value: await command(...args) });
  } catch (error) {
    send({ kind: 'thrown', id, error: asError(error) });
  }
}

parentPort?.on('message', (message: Call | PassedOn) => {
  if ('method' in message) return void answer(message);
  passedOn.get(message.id)?.(message.reply);
  passedOn.delete(message.id);
});
send({ kind: 'loaded' });
