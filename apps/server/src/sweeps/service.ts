/** Starts, follows and stops sweeps. They run on the API's thread, so the engine's does no work for them. */
import { type Config, isoTime, type Subnet, type Sweep, type SweepStatus, sweepLimits } from '@leasehold/contract';
import { done, type Log, type Outcome, refuse } from '@leasehold/engine';
import { oneAtATime } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import { messageOf } from '../startup-error.ts';
import type { ConclusionDependencies } from './conclude.ts';
import { dueAt, type History, readHistories, writeHistory } from './history.ts';
import { planSweep } from './plan.ts';
import { blankSweep, Run } from './run.ts';

const PROGRESS_MS = 1000;
const INTERRUPTED = 'The node stopped, or gave up the active role, before the sweep had ended.';

export interface SweepDependencies extends ConclusionDependencies {
  readonly store: Pick<Store, 'sweeps' | 'sightings' | 'leases'>;
  readonly config: () => Config;
  readonly node: { readonly name: string; readonly isActive: boolean };
  readonly isDemo: boolean;
  readonly publish: (sweep: Sweep) => void;
  /** Called when a sweep has ended or a sighting is forgotten. It never rejects. */
  readonly onResult: () => Promise<void>;
  readonly log: Log;
}

export class Sweeps {
  readonly #deps: SweepDependencies;
  /** By the subnet's prefix. */
  readonly #running = new Map<string, { readonly run: Run; readonly ended: Promise<void> }>();
  readonly #inTurn = oneAtATime();
  #isClosed = false;

  constructor(deps: SweepDependencies) {
    this.#deps = deps;
  }

  async status(subnet: Subnet): Promise<SweepStatus> {
    // A sweep may end, or begin, while its history is being read.
    const before = this.#running.get(subnet.cidr);
    const history = await this.#history(subnet);
    const live = (this.#running.get(subnet.cidr) ?? before)?.run.view;
    const stored = history?.latest;
    const latest =
      live ?? (stored?.state === 'running' ? { ...stored, state: 'failed', problem: INTERRUPTED } : stored);
    const due = dueAt(subnet, history, Date.now());
    return { latest: latest ? { ...latest, subnet: subnet.name } : null, nextAt: due ? isoTime(due) : null };
  }

  /** `by` is null for the schedule. */
  start(subnet: Subnet, by: string | null, range?: string): Promise<Outcome<Sweep>> {
    return this.#inTurn(async () => {
      const { config, node, store } = this.#deps;
      const earlier = await this.#history(subnet);
      const refusal = this.#refusal(subnet);
      if (refusal !== undefined) return refuse('not-possible', refusal);
      const plan = planSweep(config(), subnet, range);
      if (!plan.ok) {
        if (by === null) await this.#recordRefusal(subnet, earlier, plan.message);
        return plan;
      }

      const run = new Run(plan.value, { node: node.name, by });
      const history = { regularAt: null, ...earlier, latest: run.view };
      await writeHistory(store.sweeps, subnet.cidr, history).catch((error: unknown) => {
        plan.value.path.close();
        throw error;
      });
      if (!node.isActive) run.abandon();
      this.#running.set(subnet.cidr, { run, ended: this.#follow(run, subnet.cidr, history, range === undefined) });
      return done({ ...run.view, subnet: subnet.name });
    });
  }

  async stop(subnet: Subnet): Promise<Outcome<Sweep>> {
    const running = this.#running.get(subnet.cidr);
    if (running === undefined) return refuse('not-found', `No sweep of ${subnet.name} is running.`);
    running.run.stop();
    await running.ended;
    return done({ ...running.run.view, subnet: subnet.name });
  }

  /** Starts the scheduled sweep that is most overdue. They run one at a time, which leaves room for requests. */
  async startDue(now: number): Promise<void> {
    const { config, node, store } = this.#deps;
    const scheduled = config().subnets.filter(({ sweep }) => sweep?.everyHours !== undefined);
    const isBusy = this.#running.values().some(({ run }) => run.view.by === null);
    if (!node.isActive || isBusy || scheduled.length === 0) return;
    const histories = await readHistories(store.sweeps);
    const lastAt = ({ cidr }: Subnet): number => histories.get(cidr)?.regularAt ?? 0;
    const due = scheduled.filter((subnet) => dueAt(subnet, histories.get(subnet.cidr), now) === now);
    for (const subnet of due.toSorted((left, right) => lastAt(left) - lastAt(right))) {
      if ((await this.start(subnet, null)).ok) return;
    }
  }

  /** Forgets what was found at the address. */
  async forget(address: string): Promise<void> {
    await this.#deps.findings.change([], [address]);
    await this.#deps.onResult();
  }

  configChanged(): void {
    for (const [cidr, { run }] of this.#running) if (this.#subnetAt(cidr) === undefined) run.stop();
  }

  /** Call it when this node stops being the active one. */
  abandonAll(): void {
    for (const { run } of this.#running.values()) run.abandon();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#inTurn(async () => this.abandonAll());
    await Promise.all(Array.from(this.#running.values(), ({ ended }) => ended));
  }

  #subnetAt(cidr: string): Subnet | undefined {
    return this.#deps.config().subnets.find((subnet) => subnet.cidr === cidr);
  }

  async #history({ cidr }: Subnet): Promise<History | undefined> {
    return (await readHistories(this.#deps.store.sweeps, cidr)).get(cidr);
  }

  #refusal({ name, cidr }: Subnet): string | undefined {
    if (this.#deps.isDemo) return "The demo sends nothing on the machine's interfaces.";
    if (this.#isClosed || !this.#deps.node.isActive) return 'This node is no longer the active one. Try again.';
    if (this.#running.has(cidr)) return `${name} is being swept already.`;
    if (this.#running.size < sweepLimits.atOnce) return undefined;
    return `${sweepLimits.atOnce} sweeps are running, which is the most. Try again when one has ended.`;
  }

  /** Nobody sees the refusal of a scheduled sweep, so it is stored as one that failed. */
  async #recordRefusal(subnet: Subnet, earlier: History | undefined, problem: string): Promise<void> {
    const blank = blankSweep(subnet.sweep?.range ?? subnet.cidr, { node: this.#deps.node.name, by: null });
    const latest = { ...blank, state: 'failed', endedAt: blank.startedAt, problem } as const;
    await this.#finish(subnet.cidr, { ...earlier, regularAt: Date.now(), latest, scheduleProblem: problem });
  }

  async #follow(run: Run, cidr: string, history: History, isWhole: boolean): Promise<void> {
    this.#publish(cidr, run.view);
    const progress = setInterval(() => this.#publish(cidr, run.view), PROGRESS_MS);
    const isFirst = run.view.total > (history.largest ?? 0);
    await run.carryOut(this.#deps, () => this.#subnetAt(cidr), isFirst);
    clearInterval(progress);
    const latest = run.view;
    const isRegular = latest.by === null || (isWhole && latest.state === 'finished');
    const regularAt = isRegular ? Date.parse(latest.startedAt) : history.regularAt;
    const largest = isFirst && latest.state === 'finished' ? latest.total : history.largest;
    const standing = isRegular && latest.state === 'finished' ? undefined : history.scheduleProblem;
    const scheduleProblem = (latest.by === null ? latest.problem : null) ?? standing;
    if (run.isAbandoned) this.#publish(cidr, { ...latest, state: 'failed', problem: INTERRUPTED });
    else await this.#finish(cidr, { latest, regularAt, largest, scheduleProblem });
    this.#running.delete(cidr);
  }

  async #finish(cidr: string, history: History): Promise<void> {
    const { store, log } = this.#deps;
    const { state, range, asked, answered, problem } = history.latest;
    if (problem === null) log('info', 'sweep.ended', `A sweep has ${state}`, { range, asked, answered });
    else log('warn', 'sweep.failed', 'A sweep has failed', { range, problem });
    await writeHistory(store.sweeps, cidr, history).catch((error: unknown) => {
      log('warn', 'sweep.store-failed', 'The end of a sweep could not be stored', { range, error: messageOf(error) });
    });
    this.#publish(cidr, history.latest);
    void this.#deps.onResult();
  }

  #publish(cidr: string, sweep: History['latest']): void {
    const subnet = this.#subnetAt(cidr);
    if (subnet !== undefined) this.#deps.publish({ ...sweep, subnet: subnet.name });
  }
}
