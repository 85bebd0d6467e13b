/** The engine's thread. Packets never share it with the API, or with a database that blocks. */
import { parentPort } from 'node:worker_threads';
import { emptyConfig } from '@leasehold/contract';
import { loadEngineState } from '@leasehold/store/writer';
import { type Authorities, trustOnThisThread } from './authorities.ts';
import { readPatch } from './config/patch.ts';
import { createEngine } from './engine.ts';
import { asError } from './errors.ts';
import type { EngineHandle, EngineSetup } from './handle.ts';
import { type Call, documentPlaces, type ForwardedReply, type FromEngine } from './messages.ts';
import { singleNode } from './node-role.ts';
import type { JoinOptions } from './replication/join.ts';
import { inSlices } from './slices.ts';
import { tuneCollector } from './threads.ts';
import { startWriterThread } from './writer-thread.ts';

function send(message: FromEngine): void {
  parentPort?.postMessage(message);
}

const setup = Promise.withResolvers<EngineSetup>();
parentPort?.on('message', (message: Authorities | EngineSetup | Call | ForwardedReply) => {
  if ('authorities' in message) trustOnThisThread(message);
  else if ('location' in message) setup.resolve(message);
});
const { location, nodeName, termMs } = await setup.promise;
tuneCollector();
const forwarded = new Map<number, (reply: Uint8Array | undefined) => void>();
let lastForwardedId = 0;

const options: JoinOptions = {
  log: (...args) => send({ kind: 'log', args }),
  onEvents: (events) => send({ kind: 'events', events }),
  onRole: (isActive) => send({ kind: 'role', isActive }),
  forwardUpdate: (bytes, client) =>
    new Promise((resolve) => {
      forwarded.set(++lastForwardedId, resolve);
      send({ kind: 'forward-update', id: lastForwardedId, bytes, client });
    }),
};

/** The only node of its site: it is always the active one, and has nobody to follow or to hand over to. */
function startSingleNode(databasePath: string): EngineHandle {
  const writer = startWriterThread(databasePath, (error) => {
    throw error;
  });
  const started = createEngine({
    ...options,
    nodeName,
    writer,
    role: singleNode,
    stored: loadEngineState(databasePath),
  });
  return {
    ...started.commands,
    replicationState: async () => ({ position: 0, holdsTerm: true }),
    contend: async () => {},
    catchUp: async () => {},
    handOver: async () => false,
    answerUpdate: started.replica.answerUpdate,
    stop: () => started.stop(),
  };
}

const engine =
  'databasePath' in location
    ? startSingleNode(location.databasePath)
    : await (await import('./replication/join.ts')).joinCluster({ ...location, nodeName, termMs }, options);

let applied = Promise.resolve(emptyConfig);

async function withDocument({ method, args }: Call): Promise<readonly unknown[]> {
  const place = documentPlaces[method] ?? -1;
  const patch = args[place] as Uint8Array | undefined;
  if (patch === undefined) return args;
  const document = applied.then((before) => inSlices(readPatch(before, patch)));
  if (method === 'applyConfig') applied = document;
  return args.with(place, await document);
}

async function answer(call: Call): Promise<void> {
  const { id, method } = call;
  try {
    const args = await withDocument(call);
    const command = engine[method].bind(engine) as (...given: readonly unknown[]) => Promise<unknown>;
    send({ kind: 'result', id, value: await command(...args) });
  } catch (error) {
    send({ kind: 'thrown', id, error: asError(error) });
  }
}

parentPort?.on('message', (message: Authorities | Call | ForwardedReply) => {
  if ('method' in message) return void answer(message);
  if (!('reply' in message)) return;
  forwarded.get(message.id)?.(message.reply);
  forwarded.delete(message.id);
});
send({ kind: 'loaded' });
