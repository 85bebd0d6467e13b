import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster } from '@leasehold/contract';
import type { EngineHandle, Log } from '@leasehold/engine';
import { done, type Outcome, refuse, WakeSignal } from '@leasehold/engine';
import { listInterfaces } from '@leasehold/engine/network';
import type { RosterReading, Shared } from '@leasehold/store';
import { interfaceAddresses } from '../config/address-index/machine.ts';
import type { ConfigService } from '../config/service.ts';
import type { AlertList } from '../monitoring/alert-list.ts';
import { messageOf } from '../startup-error.ts';
import { VERSION } from '../version.ts';
import { abilityToServe } from './ability-to-serve.ts';
import { ActiveNodeCalls } from './active-node-calls.ts';
import { type ActiveFacts, type Notice, noFacts, type SiteNode } from './node.ts';
import { addressesOfOthers, clusterView, factsOfActive, nodeAlerts, writeReport } from './reports.ts';
import { chooseSuccessor } from './successor.ts';

const REPORT_MS = 1000;
const PRUNE_MS = 5000;
/**
 * How much longer than a term a takeover may take: the successor has to claim it, and the old node may have extended
 * it.
 */
const TAKEOVER_MS = 10_000;
const LOOK_MS = 25;
/** An active node that can answer no client for this long hands over to a standby. */
const UNABLE_TO_SERVE_MS = 1500;
/** If every node finds its port taken, they must not pass the role round without a pause. */
const STEP_DOWN_EVERY_MS = 60_000;

export interface SharedNodeDependencies {
  readonly name: string;
  readonly termMs: number;
  readonly startedAt: number;
  readonly shared: Shared;
  readonly engine: EngineHandle;
  readonly config: Pick<ConfigService, 'current' | 'follow' | 'takeOver'>;
  readonly alerts: AlertList;
  readonly log: Log;
  readonly onNodes: (active: string | null) => void;
  readonly onActiveAlerts: () => void;
  /** Deletes what else is stored for a node that is being forgotten. */
  readonly onForget: (name: string) => Promise<unknown>;
}

/** The API's side of a node on PostgreSQL. Notices make it quick; a round every second makes up for any that are lost. */
export class SharedNode implements SiteNode {
  readonly name: string;
  isActive = false;
  activeFacts: ActiveFacts = noFacts;
  otherAddresses: readonly string[] = [];
  readonly activeNode: ActiveNodeCalls;
  readonly #deps: SharedNodeDependencies;
  readonly #signal = new WakeSignal();
  readonly #listeners: ((notice: Notice) => void)[] = [];
  #states = '';
  #prunedAt = 0;
  #servedAt = 0;
  #steppedDownAt = -Infinity;
  #running: Promise<void> | undefined;
  #isClosed = false;

  constructor(deps: SharedNodeDependencies) {
    const { shared, engine, termMs } = deps;
    this.name = deps.name;
    this.#deps = deps;
    this.activeNode = new ActiveNodeCalls(shared, () => this.isActive, termMs + TAKEOVER_MS);
    this.activeNode.serve('update', ({ bytes, client }) => engine.answerUpdate(bytes, client));
    shared.subscribe({ onMail: () => this.activeNode.collect(), onNotice: (text) => this.#onNoticeText(text) });
  }

  /** The engine must have the configuration first. If the term is vacant, this is the active node by the end. */
  async start(): Promise<void> {
    await this.#round();
    await this.#deps.engine.contend();
    await this.#round();
    this.#running = this.#run();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#signal.wake();
    await this.#running;
  }

  roleChanged(isActive: boolean): void {
    this.isActive = isActive;
    // This fails only if the term has been lost again, and then the next active node does the same work.
    if (isActive) this.#deps.config.takeOver().catch(() => {});
    this.#signal.wake();
    this.announce({ kind: 'changed' });
  }

  announce(notice: Notice): void {
    const { mailbox, run } = this.#deps.shared;
    mailbox.announce(JSON.stringify({ from: run, ...notice })).catch(() => {});
  }

  onNotice(listener: (notice: Notice) => void): void {
    this.#listeners.push(listener);
  }

  async view(): Promise<Cluster> {
    return clusterView(await this.#deps.shared.roster.read(), this.#deps.name);
  }

  async catchUp(): Promise<void> {
    await Promise.all([this.#deps.config.follow(), this.#deps.engine.catchUp()]);
  }

  async handOver(to: string | undefined): Promise<Outcome<Cluster>> {
    const { engine, name } = this.#deps;
    const before = await this.view();
    const successor = chooseSuccessor(before, to);
    if (!successor.ok) return successor;
    if (successor.value === name) return done(before);
    if (!(await engine.handOver(successor.value)))
      return refuse('unavailable', `${name} is no longer the active node.`);

    for (const deadline = performance.now() + TAKEOVER_MS; performance.now() < deadline; await sleep(LOOK_MS)) {
      const after = await this.view();
      if (after.active === successor.value) return done(after);
      if (after.active !== null && after.term > before.term) {
        return refuse(
          'unavailable',
          `${successor.value} did not take over in time, so ${after.active} is the active node.`,
        );
      }
    }
    return refuse('unavailable', `${name} has given up its term, but no node has taken over yet.`);
  }

  async forget(name: string): Promise<Outcome<null>> {
    const state = (await this.view()).nodes.find((node) => node.name === name)?.state;
    if (state === undefined) return refuse('not-found', `There is no node ${name}.`);
    if (state === 'active' || state === 'standby') return refuse('not-possible', `${name} is running. Stop it first.`);
    await this.#deps.onForget(name);
    await this.#deps.shared.roster.forget(name);
    this.#signal.wake();
    this.announce({ kind: 'changed' });
    return done(null);
  }

  /** Anybody who can use the database can send a notice, so it may be anything. */
  #onNoticeText(text: string): void {
    let notice: Notice & { from: string };
    try {
      notice = { ...JSON.parse(text) } as typeof notice;
    } catch {
      return;
    }
    if (notice.from === this.#deps.shared.run) return;
    if (notice.kind === 'changed') this.#signal.wake();
    for (const listener of this.#listeners) listener(notice);
  }

  async #run(): Promise<void> {
    for (await this.#signal.wait(REPORT_MS); !this.#isClosed; await this.#signal.wait(REPORT_MS)) {
      await this.#round().catch((error: unknown) => {
        // The engine meets the same failure, and reports it in the log and in the status.
        this.#deps.shared.abandonQueries('the connection was lost');
        this.#deps.log('debug', 'node.report-failed', 'This node could not report', { error: messageOf(error) });
        this.#show(noFacts);
      });
    }
  }

  async #round(): Promise<void> {
    const { name, startedAt, shared, engine, config, alerts, log } = this.#deps;
    // This is not awaited, because it may wait for a change that is under way and the report must be on time.
    config.follow().catch((error: unknown) => {
      log('debug', 'config.follow-failed', 'The configuration could not be read', { error: messageOf(error) });
    });
    const [status, { position }] = await Promise.all([engine.status(), engine.replicationState()]);
    const interfaces = listInterfaces();
    const ability = abilityToServe(config.current(), name, interfaces, status.listeners);
    await shared.roster.report({
      name,
      version: VERSION,
      startedAt,
      position,
      report: writeReport(status, alerts.list('engine'), ability, interfaceAddresses(interfaces)),
    });
    const reading = await shared.roster.read();
    this.#take(reading);
    this.activeNode.collect();
    if (ability.canServe) this.#servedAt = performance.now();
    else if (this.isActive) await this.#stepDownForStandby(clusterView(reading, name));
    if (this.isActive && performance.now() - this.#prunedAt > PRUNE_MS) {
      this.#prunedAt = performance.now();
      await shared.roster.prune();
    }
  }

  async #stepDownForStandby(cluster: Cluster): Promise<void> {
    const now = performance.now();
    const successor = chooseSuccessor(cluster, undefined);
    if (!successor.ok || now - this.#servedAt < UNABLE_TO_SERVE_MS || now - this.#steppedDownAt < STEP_DOWN_EVERY_MS)
      return;
    this.#steppedDownAt = now;
    this.#deps.log('warn', 'node.making-way', 'This node can answer no client, and a standby can', {
      successor: successor.value,
    });
    await this.#deps.engine.handOver(successor.value);
  }

  #take(reading: RosterReading): void {
    const { name, alerts, onNodes } = this.#deps;
    if (this.isActive) alerts.post('nodes', nodeAlerts(reading));
    this.#show(this.isActive ? noFacts : factsOfActive(reading));
    this.otherAddresses = addressesOfOthers(reading, name);
    const { active, nodes } = clusterView(reading, name);
    const states = JSON.stringify(nodes.map((node) => [node.name, node.state, node.ready]));
    if (states !== this.#states) onNodes(active);
    this.#states = states;
  }

  #show(facts: ActiveFacts): void {
    const hasChanged = JSON.stringify(facts.alerts) !== JSON.stringify(this.activeFacts.alerts);
    this.activeFacts = facts;
    if (hasChanged) this.#deps.onActiveAlerts();
  }
}
