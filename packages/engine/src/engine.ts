import {
  type Changes,
  type Config,
  configOfNode,
  DEFAULT_HISTORY_DAYS,
  type EngineState,
  type Listener,
} from '@leasehold/contract';
import { adminCommands } from './admin-commands.ts';
import type { EngineCommands, EngineNews } from './commands.ts';
import { type BatchWriter, Committer } from './committer.ts';
import type { EngineContext } from './context.ts';
import { Counters } from './counters.ts';
import type { DnsDependencies, DnsService } from './dns/types.ts';
import { changesToReach, followChanges } from './follow.ts';
import { importCommands } from './import-commands.ts';
import type { Log } from './log.ts';
import { NewsDesk } from './news.ts';
import { createParts } from './parts.ts';
import type { Standing } from './standing.ts';
import { alertsOf, type Condition, listenersOf, missingListeners, zonesOf } from './status.ts';

export interface EngineDependencies extends Pick<DnsDependencies, 'passOn'> {
  readonly nodeName: string;
  readonly standing: Standing;
  readonly stored: EngineState;
  readonly writer: BatchWriter;
  readonly log: Log;
  readonly onNews: (news: EngineNews) => void;
}

/** What the engine of a node is told besides commands. Its standing has changed before `takeRole` is called. */
export interface Replica {
  /** Opens or closes DHCP and the publishers. A standby first takes back whatever is not known to be stored. */
  takeRole(): Promise<void>;
  /** Whether everything decided so far is stored, and its replies sent. */
  drain(): Promise<boolean>;
  follow(changes: Changes): void;
  reload(state: EngineState): void;
  leaseCount(): number;
  /** Passes on what has happened so far, so that it is not taken for news of the next role. */
  flushNews(): void;
  readonly answerUpdate: DnsService['answerUpdate'];
}

export interface Engine {
  readonly commands: EngineCommands;
  readonly replica: Replica;
  /** Closes the sockets, and waits for the last commit. */
  stop(): Promise<void>;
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
export function createEngine({ nodeName, standing, stored, writer, log, onNews, passOn }: EngineDependencies): Engine {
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
    standing,
    now: Date.now,
    log,
    count: counters.count,
  };
  const parts = createParts(context, stored, passOn);
  const { dhcp, dns } = parts;
  const { registry, external } = parts.naming;
  const { followImports, ...imports } = importCommands(parts, stored.leases, () => committer.durable(), standing);
  /** As every node has it, and as this one puts it in force. */
  let site: Config | undefined;
  let config: Config | undefined;
  let isStopping = false;
  if (!standing.isActive) committer.suspend();

  function condition(): Condition {
    return {
      config,
      isActive: standing.isActive,
      isShared: standing.isShared,
      storeFailure: committer.failure ?? standing.failure,
    };
  }

  /** No packet is handled before this first yields, so none sees half of a change. */
  async function configure(next: Config): Promise<Listener[]> {
    site = next;
    config = configOfNode(next, nodeName);
    const sockets = [dns.configure(config, site), dhcp.configure(config)];
    if (standing.isActive) {
      registry.configure(config, Date.now());
      external.configure(config);
    } else {
      external.close();
      registry.observe(config);
    }
    await Promise.all([...sockets, committer.durable()]);
    return listenersOf(parts);
  }

  function follow(changes: Changes): void {
    committer.suspend();
    followChanges(parts, changes);
    followImports(changes.put.leases ?? []);
  }

  /** A slice at a time, each after the commit of the last, so that a mass expiry starves nobody. */
  function expire(): void {
    if (config !== undefined && !isStopping && standing.isActive && dhcp.tick()) committer.journal.afterCommit(expire);
  }

  function keepUp(): void {
    if (config === undefined) return;
    if (standing.isActive && !registry.isConfigured) registry.configure(config, Date.now());
    if (committer.failure !== undefined) void committer.durable();
    external.tick();
    news.alerts(alertsOf(parts, condition()));
  }

  function prune(): void {
    const days = config?.retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
    if (config !== undefined && standing.isActive) registry.prune(Date.now() - days * DAY_MS, MOST_PRUNED);
  }

  const timers = [
    setInterval(expire, EXPIRY_INTERVAL_MS),
    setInterval(keepUp, UPKEEP_INTERVAL_MS),
    setInterval(prune, PRUNE_INTERVAL_MS),
  ];

  const replica: Replica = {
    async takeRole() {
      if (standing.isActive) committer.resume();
      else committer.suspend();
      if (site !== undefined) await configure(site);
    },
    drain: () => committer.durable(),
    leaseCount: () => dhcp.activeLeases(),
    follow(changes) {
      follow(changes);
      news.committed(changes);
    },
    reload(state) {
      follow(changesToReach(parts, state));
      news.overflow();
    },
    flushNews() {
      news.flush();
      news.forgetAlerts();
    },
    answerUpdate: dns.answerUpdate,
  };

  const commands: EngineCommands = {
    ...adminCommands(parts, context, () => committer.durable()),
    ...imports,
    applyConfig: configure,

    async status() {
      const now = condition();
      return {
        node: nodeName,
        role: now.isActive ? 'active' : 'standby',
        ready: config !== undefined && now.storeFailure === undefined && missingListeners(parts, now).length === 0,
        activeLeases: dhcp.activeLeases(),
        conflicts: registry.conflictCounts,
        alerts: alertsOf(parts, now),
        listeners: listenersOf(parts),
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
  };

  return {
    commands,
    replica,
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
