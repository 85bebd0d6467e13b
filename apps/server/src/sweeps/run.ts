/** One sweep, from its first packet to its stored result. */
import { isoTime, type Subnet, type Sweep } from '@leasehold/contract';
import { Sweeper } from '@leasehold/engine/network';
import { formatIpv4Range, rangeSize } from '@leasehold/net';
import { messageOf } from '../startup-error.ts';
import { type ConclusionDependencies, conclude } from './conclude.ts';
import type { History } from './history.ts';
import type { Plan } from './plan.ts';

type Origin = Pick<Sweep, 'node' | 'by'>;

/** A sweep that has asked nothing yet. */
export function blankSweep(range: string, origin: Origin): History['latest'] {
  const counts = { percent: 0, total: 0, asked: 0, answered: 0 };
  const times = { startedAt: isoTime(Date.now()), endedAt: null };
  return {
    range,
    state: 'running',
    method: null,
    interface: null,
    ...origin,
    ...times,
    ...counts,
    problem: null,
    warnings: [],
  };
}

export class Run {
  readonly #plan: Plan;
  readonly #sweeper: Sweeper;
  #facts: History['latest'];
  #ending: 'stopped' | 'abandoned' | undefined;

  constructor(plan: Plan, origin: Origin) {
    const { path, range, perSecond } = plan;
    this.#plan = plan;
    this.#sweeper = new Sweeper(path, range, perSecond);
    const way = { method: path.method, interface: path.interfaceName, total: rangeSize(range) };
    this.#facts = { ...blankSweep(formatIpv4Range(range), origin), ...way };
  }

  get view(): History['latest'] {
    const { progress, asked, answers } = this.#sweeper;
    if (this.#facts.state !== 'running') return this.#facts;
    return {
      ...this.#facts,
      percent: Math.min(99, Math.floor(progress * 100)),
      asked: asked.size,
      answered: answers.size,
    };
  }

  get isAbandoned(): boolean {
    return this.#ending === 'abandoned';
  }

  /** What it has heard so far is kept. */
  stop(): void {
    this.#ending ??= 'stopped';
    this.#sweeper.stop();
  }

  /** For a node that is stopping, or is no longer the active one. Nothing more is sent or stored. */
  abandon(): void {
    this.#ending = 'abandoned';
    this.#sweeper.stop();
  }

  /** Never rejects. `subnetNow` gives undefined once the subnet has been deleted. */
  async carryOut(deps: ConclusionDependencies, subnetNow: () => Subnet | undefined, isFirst: boolean): Promise<void> {
    const { path } = this.#plan;
    const { range, startedAt } = this.#facts;
    try {
      const problem = await this.#sweeper.run().finally(() => path.close());
      const subnet = subnetNow();
      if (subnet === undefined || this.isAbandoned) return this.#end({ state: 'stopped' });
      const isFinished = problem === undefined && this.#ending === undefined;
      const sweep = { subnet, range, method: path.method, startedAt: Date.parse(startedAt), heard: this.#sweeper };
      const result = await conclude(deps, { ...sweep, isFinished, isFirst });
      if (isFinished) this.#end({ ...result, state: 'finished', percent: 100 });
      else this.#end({ ...result, state: problem === undefined ? 'stopped' : 'failed', problem: problem ?? null });
    } catch (error) {
      this.#end({ state: 'failed', problem: `Its result could not be stored: ${messageOf(error)}` });
    }
  }

  #end(result: Partial<Sweep>): void {
    this.#facts = { ...this.view, ...result, endedAt: isoTime(Date.now()) };
  }
}
