import { type Changes, DEFAULT_HISTORY_DAYS, type EngineState } from '@leasehold/contract';
import { adminCommands } from './admin-commands.ts';
import type { EngineCommands, EngineEvents } from './commands.ts';
import { type BatchWriter, Committer } from './committer.ts';
import { enterRole } from './config/change.ts';
import { createConfiguration } from './config/commands.ts';
import type { EngineContext } from './context.ts';
import { Counters } from './counters.ts';
import type { DnsDependencies, DnsService } from './dns/types.ts';
import { EventPublisher } from './event-publisher.ts';
import { changesToReach, followChanges } from './follow.ts';
import { type Host, thisHost } from './host.ts';
import { importCommands } from './import-commands.ts';
import type { Log } from './log.ts';
import type { NodeRole } from './node-role.ts';
import { createParts } from './parts.ts';
import { alertsOf, type EngineCondition, listenersOf, missingListeners, zonesOf } from './status.ts';

export interface EngineDependencies extends Pick<DnsDependencies, 'forwardUpdate'> {
  readonly nodeName: string;
  readonly role: NodeRole;
  readonly stored: EngineState;
  readonly writer: BatchWriter;
  readonly log: Log;
  readonly onEvents: (events: EngineEvents) => void;
  readonly host?: Host;
}

/**
 * The calls that replication makes on the engine. The node's `NodeRole` has already changed when `takeRole` is called.
 */
export interface Replica {
  /** Opens or closes DHCP and the publishers. A standby first takes back whatever is not known to be stored. */
  takeRole(): Promise<void>;
  /** Whether everything decided so far is stored, and its replies sent. */
  drain(): Promise<boolean>;
  follow(changes: Changes): void;
  reload(state: EngineState): void;
  /** Publishes the pending events now, so that they are not attributed to the node's next role. */
  flushEvents(): void;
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

/** Runs DHCP, DNS and naming on one thread, with their timers and the group commit. */
export function createEngine({
  nodeName,
  role,
  stored,
  writer,
  log,
  onEvents,
  forwardUpdate,
  host = thisHost,
}: EngineDependencies): Engine {
  const counters = new Counters();
  const events = new EventPublisher(onEvents);
  const committer = new Committer(writer, {
    beforeSeal: () => registry.settle(Date.now()),
    onCommitted(batch) {
      events.committed(batch);
      for (const { kind } of batch.append.nameEvents ?? []) counters.count(nameCounters[kind]);
    },
    onHealth(error) {
      if (error === undefined) log('info', 'store.recovered', 'Leases are being stored again');
      else log('error', 'store.failing', 'Leases cannot be stored, so none is given or renewed', { error });
    },
  });
  const context: EngineContext = {
    journal: committer.journal,
    role,
    now: Date.now,
    log,
    count: counters.count,
  };
  const parts = createParts(context, stored, forwardUpdate, host);
  const { dhcp, dns } = parts;
  const { registry, external } = parts.naming;
  const { followImports, ...imports } = importCommands(parts, stored.leases, () => committer.durable(), role);
  const { inForce, commands: configCommands } = createConfiguration({
    parts,
    nodeName,
    role,
    onSwitch: reviewAndCommit,
  });
  let isStopping = false;
  if (!role.isActive) committer.suspend();

  function condition(): EngineCondition {
    return {
      config: inForce(),
      isActive: role.isActive,
      isShared: role.isShared,
      storeFailure: committer.failure ?? role.failure,
    };
  }

  function follow(changes: Changes): void {
    committer.suspend();
    followChanges(parts, changes);
    followImports(changes.put.leases ?? []);
  }

  /**
   * Ends due leases and reviews names a slice at a time, each after the last one's commit, so that a mass expiry or
   * a change of domain does not hold up packets.
   */
  function expire(): void {
    if (inForce() === undefined || isStopping || !role.isActive) return;
    if ([dhcp.tick(), registry.tick(Date.now())].includes(true)) committer.journal.afterCommit(expire);
  }

  /** The reviews that follow a change go on as soon as its first commit is over. */
  function reviewAndCommit(): Promise<boolean> {
    committer.journal.afterCommit(expire);
    return committer.durable();
  }

  function runUpkeep(): void {
    if (inForce() === undefined) return;
    if (role.isActive && !registry.isConfigured) registry.resume(Date.now());
    if (committer.failure !== undefined) void committer.durable();
    external.tick();
    events.alerts(alertsOf(parts, condition()));
  }

  function prune(): void {
    const config = inForce();
    const days = config?.retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
    if (config !== undefined && role.isActive) registry.prune(Date.now() - days * DAY_MS, MOST_PRUNED);
  }

  const timers = [
    setInterval(expire, EXPIRY_INTERVAL_MS),
    setInterval(runUpkeep, UPKEEP_INTERVAL_MS),
    setInterval(prune, PRUNE_INTERVAL_MS),
  ];

  const replica: Replica = {
    async takeRole() {
      if (role.isActive) committer.resume();
      else committer.suspend();
      const config = inForce();
      if (config !== undefined) await Promise.all([...enterRole(parts, config, role), reviewAndCommit()]);
    },
    drain: () => committer.durable(),
    follow(changes) {
      follow(changes);
      events.committed(changes);
    },
    reload(state) {
      follow(changesToReach(parts, state));
      events.overflow();
    },
    flushEvents() {
      events.flush();
      events.forgetAlerts();
    },
    answerUpdate: dns.answerUpdate,
  };

  const commands: EngineCommands = {
    ...adminCommands(parts, context, () => committer.durable()),
    ...imports,
    ...configCommands,
    ...dhcp.commands,
    ...dns.commands,

    async status() {
      const now = condition();
      return {
        node: nodeName,
        role: now.isActive ? 'active' : 'standby',
        ready: now.config !== undefined && now.storeFailure === undefined && missingListeners(parts, now).length === 0,
        activeLeases: dhcp.activeLeases(),
        conflicts: registry.conflictCounts,
        alerts: alertsOf(parts, now),
        listeners: listenersOf(parts),
        pools: dhcp.pools(),
        zones: zonesOf(parts, now.config),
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
      events.close();
    },
  };
}
