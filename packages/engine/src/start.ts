import { type Config, emptyConfig } from '@leasehold/contract';
import { writePatch } from './config/patch.ts';
import { takeEngineThread } from './engine-thread.ts';
import type { EngineHandle, EngineOptions, EngineSetup } from './handle.ts';
import { type Call, documentPlaces, type ForwardedReply, type FromEngine } from './messages.ts';
import { lowerOwnPriority } from './threads.ts';

/** Starts the engine's thread, and resolves once it has loaded the leases. */
export async function startEngine({
  log,
  onEvents,
  onRole,
  forwardUpdate,
  onFailure,
  ...setup
}: EngineOptions): Promise<EngineHandle> {
  const thread = takeEngineThread();
  thread.postMessage(setup satisfies EngineSetup);
  const loaded = Promise.withResolvers<void>();
  const pending = new Map<number, PromiseWithResolvers<unknown>>();
  let applied = emptyConfig;
  let lastId = 0;
  let state: 'loading' | 'running' | 'stopping' = 'loading';
  let death: Error | undefined;

  function onDeath(error: Error): void {
    if (death) return;
    death = error;
    loaded.reject(error);
    for (const call of pending.values()) call.reject(error);
    if (state === 'running') onFailure(error);
  }

  async function replyTo(id: number, reply: Promise<Uint8Array | undefined>): Promise<void> {
    thread.postMessage({ id, reply: await reply.catch(() => undefined) } satisfies ForwardedReply);
  }

  thread.on('error', onDeath);
  thread.on('exit', () => onDeath(new Error('the engine has stopped')));
  thread.on('message', (message: FromEngine) => {
    if (message.kind === 'loaded') loaded.resolve();
    else if (message.kind === 'events') onEvents(message.events);
    else if (message.kind === 'role') onRole(message.isActive);
    else if (message.kind === 'forward-update') void replyTo(message.id, forwardUpdate(message.bytes, message.client));
    else if (message.kind === 'log') log(...message.args);
    else if (message.kind === 'result') pending.get(message.id)?.resolve(message.value);
    else pending.get(message.id)?.reject(message.error);
  });

  async function call(method: Call['method'], given: readonly unknown[]): Promise<unknown> {
    if (death) throw death;
    const place = documentPlaces[method] ?? -1;
    const document = given[place] as Config | undefined;
    const patch = document && writePatch(applied, document);
    if (document && method === 'applyConfig') applied = document;

    const id = ++lastId;
    const reply = Promise.withResolvers<unknown>();
    pending.set(id, reply);
    const args = patch ? given.with(place, patch) : given;
    thread.postMessage({ id, method, args } satisfies Call, patch ? [patch.buffer] : []);
    return reply.promise.finally(() => pending.delete(id));
  }

  function remote<Method extends keyof EngineHandle>(method: Method): EngineHandle[Method] {
    return ((...args: unknown[]) => call(method, args)) as EngineHandle[Method];
  }

  await loaded.promise;
  state = 'running';
  lowerOwnPriority();
  return {
    applyConfig: remote('applyConfig'),
    previewConfig: remote('previewConfig'),
    status: remote('status'),
    measurements: remote('measurements'),
    previewClass: remote('previewClass'),
    occupiedIn: remote('occupiedIn'),
    occupantsAt: remote('occupantsAt'),
    changeFound: remote('changeFound'),
    holdAddresses: remote('holdAddresses'),
    releaseAddresses: remote('releaseAddresses'),
    deviceLeases: remote('deviceLeases'),
    endLease: remote('endLease'),
    renameLease: remote('renameLease'),
    explain: remote('explain'),
    exchanges: remote('exchanges'),
    userClasses: remote('userClasses'),
    findServers: remote('findServers'),
    adopt: remote('adopt'),
    latestImport: remote('latestImport'),
    forgetImports: remote('forgetImports'),
    resolveConflict: remote('resolveConflict'),
    deleteNameRule: remote('deleteNameRule'),
    servedRecords: remote('servedRecords'),
    unresolvedHosts: remote('unresolvedHosts'),
    readZone: remote('readZone'),
    endZoneReading: remote('endZoneReading'),
    deleteUpdatedRecords: remote('deleteUpdatedRecords'),
    testZone: remote('testZone'),
    auditZone: remote('auditZone'),
    lastAudit: remote('lastAudit'),
    lookUp: remote('lookUp'),
    dnsStatus: remote('dnsStatus'),
    emptyDnsCache: remote('emptyDnsCache'),
    recentQueries: remote('recentQueries'),
    replicationState: remote('replicationState'),
    contend: remote('contend'),
    catchUp: remote('catchUp'),
    handOver: remote('handOver'),
    answerUpdate: remote('answerUpdate'),
    async stop() {
      const wasRunning = state === 'running' && death === undefined;
      state = 'stopping';
      if (wasRunning) await remote('stop')();
      await thread.terminate();
    },
  };
}
