import { type Config, DEFAULT_HISTORY_DAYS, type EngineState } from '@leasehold/contract';
import type { Log } from '../log.ts';
import { adminCommands } from './admin-commands.ts';
import type { EngineNews } from './commands.ts';
import { type BatchWriter, Committer } from './committer.ts';
import type { EngineContext } from './context.ts';
import { Counters } from './counters.ts';
import type { EngineHandle } from './handle.ts';
import { importCommands } from './import-commands.ts';
import { NewsDesk } from './news.ts';
import { createParts } from './parts.ts';
import { alertsOf, listenersOf, zonesOf } from './status.ts';

export interface EngineDependencies {
  readonly stored: EngineState;
  readonly writer: BatchWriter;
  readonly log: Log;
  readonly onNews: (news: EngineNews) => void;
}

const EXPIRY_INTERVAL_MS = 250;
const UPKEEP_INTERVAL_MS = 1000;
const PRUNE_INTERVAL_MS = 60_000;
const MOST_PRUNED = 2000;
const DAY_MS = 86_400_000;

const nameCounters = {
  given: 'names.given',
  moved: 'names.moved',
  removed: 'names.removed',
  contested: 'names.contested',
  decided: 'names.decided',
};

/** DHCP, DNS and naming on one thread, with their timers and their way to the disk. */
export function createEngine({ stored, writer, log, onNews }: EngineDependencies): EngineHandle {
  const counters = new Counters();
  const news = new NewsDesk(onNews);
  const committer = new Committer(writer, {
    beforeSeal: () => registry.settle(Date.now()),
    onCommitted(batch) {
      news.committed(batch);
      for (const { kind } of batch.append.nameEvents ?? []) counters.count(nameCounters[kind]);
    },
    onHealth(error) {
      if (error === undefined) log('info', 'store.recovered', 'Leases are being stored again');
      else log('error', 'store.failing', 'Leases cannot be stored, so none is given or renewed', { error });
    },
  });
  const context: EngineContext = {
    journal: committer.journal,
    now: Date.now,
    log,
    count: counters.count,
  };
  const parts = createParts(context, stored);
  const { dhcp, dns } = parts;
  const { registry, external } = parts.naming;
  let config: Config | undefined;
  let isStopping = false;

  /** A slice at a time, each after the commit of the last, so that a mass expiry starves nobody. */
  function expire(): void {
    if (config !== undefined && !isStopping && dhcp.tick()) committer.journal.afterCommit(expire);
  }

  function keepUp(): void {
    if (config === undefined) return;
    if (!registry.isConfigured) registry.configure(config, Date.now());
    if (committer.failure !== undefined) void committer.durable();
    external.tick();
    news.alerts(alertsOf(parts, committer.failure));
  }

  function prune(): void {
    const days = config?.retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
    if (config !== undefined) registry.prune(Date.now() - days * DAY_MS, MOST_PRUNED);
  }

  const timers = [
    setInterval(expire, EXPIRY_INTERVAL_MS),
    setInterval(keepUp, UPKEEP_INTERVAL_MS),
    setInterval(prune, PRUNE_INTERVAL_MS),
  ];

  return {
    ...adminCommands(parts, context, () => committer.durable()),
    ...importCommands(parts, stored.leases, () => committer.durable()),

    async applyConfig(next) {
      // No packet is handled between these calls, so none sees half of a change.
      config = next;
      const sockets = [dns.configure(next), dhcp.configure(next)];
      registry.configure(next, Date.now());
      external.configure(next);
      await Promise.all([...sockets, committer.durable()]);
      return listenersOf(parts);
    },

    async status() {
      const listeners = listenersOf(parts);
      return {
        ready:
          config !== undefined &&
          committer.failure === undefined &&
          listeners.every(({ state }) => state === 'listening'),
        activeLeases: dhcp.activeLeases(),
        conflicts: registry.conflictCounts,
        alerts: alertsOf(parts, committer.failure),
        listeners,
        pools: dhcp.pools(),
        zones: zonesOf(parts, config),
        counters: counters.values(),
      };
    },

    measurements: async () => ({
      activeLeases: dhcp.activeLeases(),
      counters: counters.values(),
      commitSeconds: committer.seconds,
    }),

    async stop() {
      isStopping = true;
      for (const timer of timers) clearInterval(timer);
      external.close();
      // Replies that wait for the last commit still need their sockets.
      await committer.durable();
      await Promise.all([dhcp.close(), dns.close()]);
      await committer.close();
      news.close();
    },
  };
}
