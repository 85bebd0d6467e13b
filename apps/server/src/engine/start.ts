import type { EngineHandle, EngineOptions } from './handle.ts';
import type { Call, FromEngine } from './messages.ts';
import { startThread, yieldToEngine } from './threads.ts';

/** Starts the engine's thread, and resolves once it has loaded the leases. */
export async function startEngine({ databasePath, log, onNews, onFailure }: EngineOptions): Promise<EngineHandle> {
  const thread = startThread('worker', { workerData: databasePath });
  const loaded = Promise.withResolvers<void>();
  const pending = new Map<number, PromiseWithResolvers<unknown>>();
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

  thread.on('error', onDeath);
  thread.on('exit', () => onDeath(new Error('the engine has stopped')));
  thread.on('message', (message: FromEngine) => {
    if (message.kind === 'loaded') loaded.resolve();
    else if (message.kind === 'news') onNews(message.news);
    else if (message.kind === 'log') log(...message.args);
    else if (message.kind === 'result') pending.get(message.id)?.resolve(message.value);
    else pending.get(message.id)?.reject(message.error);
  });

  function remote<Method extends keyof EngineHandle>(method: Method): EngineHandle[Method] {
    const call = async (...args: unknown[]): Promise<unknown> => {
      if (death) throw death;
      const id = ++lastId;
      const reply = Promise.withResolvers<unknown>();
      pending.set(id, reply);
      thread.postMessage({ id, method, args } satisfies Call);
      return reply.promise.finally(() => pending.delete(id));
    };
    return call as EngineHandle[Method];
  }

  await loaded.promise;
  state = 'running';
  yieldToEngine();
  return {
    applyConfig: remote('applyConfig'),
    status: remote('status'),
    measurements: remote('measurements'),
    previewClass: remote('previewClass'),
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
    testZone: remote('testZone'),
    auditZone: remote('auditZone'),
    lastAudit: remote('lastAudit'),
    async stop() {
      const wasRunning = state === 'running' && death === undefined;
      state = 'stopping';
      if (wasRunning) await remote('stop')();
      await thread.terminate();
    },
  };
}
