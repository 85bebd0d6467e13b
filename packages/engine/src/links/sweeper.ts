/** Asks every address of a range at a steady pace, and then once more those that were silent. */
import { setTimeout as sleep } from 'node:timers/promises';
import { contains, type Ipv4, type Ipv4Range, ipv4, rangeSize } from '@leasehold/net';
import type { SweepPath } from './sweep-path.ts';

const TICK_MS = 10;
/** Time beyond this in which the thread was busy is not made up for, so there is never a burst. */
const MOST_CREDIT_MS = 40;
/** A host that saves power may be slow to answer, and Linux holds a proxy's answer back for up to 0.8 seconds. */
const LAST_ANSWER_MS = 1000;
const CHECK_MS = 1000;
const MOST_MACS = 4;
/** The interface's queue is full for the moment. */
const PASSING_FAILURES = ['EAGAIN', 'ENOBUFS'];

export interface SweepClock {
  readonly now: () => number;
  readonly sleep: (ms: number) => Promise<void>;
}

export class Sweeper {
  /** Who has been heard at each address. The answer to a ping has no hardware address. */
  readonly answers = new Map<Ipv4, string[]>();
  readonly asked = new Set<Ipv4>();
  /** How many addresses were left out, because the path does not lead to them. */
  offPath = 0;
  readonly #path: SweepPath;
  readonly #range: Ipv4Range;
  readonly #perSecond: number;
  readonly #clock: SweepClock;
  #steps = 0;
  #credit = 1;
  #askedAt = -Infinity;
  #tickedAt: number;
  #checkedAt: number;
  #isStopped = false;
  #problem: string | undefined;

  constructor(
    path: SweepPath,
    range: Ipv4Range,
    perSecond: number,
    clock: SweepClock = { now: () => performance.now(), sleep },
  ) {
    this.#path = path;
    this.#range = range;
    this.#perSecond = perSecond;
    this.#clock = clock;
    this.#tickedAt = clock.now();
    this.#checkedAt = clock.now();
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.#steps / (2 * rangeSize(this.#range));
  }

  stop(): void {
    this.#isStopped = true;
  }

  /** Gives why it had to give up, if it did. */
  async run(): Promise<string | undefined> {
    await this.#pass(true);
    await this.#pass(false);
    return this.#problem ?? this.#path.problem();
  }

  get #isOver(): boolean {
    return this.#isStopped || this.#problem !== undefined;
  }

  async #pass(isFirst: boolean): Promise<void> {
    const { first, last } = this.#range;
    for (let next: number = first; next <= last && !this.#isOver; ) {
      if (this.#credit < 1) {
        await this.#tick();
      } else {
        this.#visit(ipv4(next++), isFirst);
        this.#steps++;
      }
    }
    while (!this.#isOver && this.#clock.now() < this.#askedAt + LAST_ANSWER_MS) await this.#tick();
  }

  #visit(address: Ipv4, isFirst: boolean): void {
    if (!isFirst && this.answers.has(address)) return;
    // An address that is left out takes its turn too, so that a long run of them does not hold up the thread.
    this.#credit--;
    const kind = this.#path.kindOf(address);
    if (kind === 'off-path' && isFirst) this.offPath++;
    if (kind !== 'target') return;
    const failure = this.#path.ask(address);
    this.#askedAt = this.#clock.now();
    if (failure === undefined) this.asked.add(address);
    else if (!PASSING_FAILURES.includes(failure)) {
      this.#problem = this.#path.problem() ?? `Nothing could be sent on ${this.#path.interfaceName} (${failure}).`;
    }
  }

  async #tick(): Promise<void> {
    await this.#clock.sleep(TICK_MS);
    const now = this.#clock.now();
    const earned = (Math.min(now - this.#tickedAt, MOST_CREDIT_MS) * this.#perSecond) / 1000;
    this.#credit = Math.min(this.#credit, 1) + earned;
    this.#tickedAt = now;
    this.#path.collect((address, mac) => this.#hear(address, mac));
    if (now - this.#checkedAt < CHECK_MS) return;
    this.#checkedAt = now;
    this.#problem ??= this.#path.problem();
  }

  #hear(address: Ipv4, mac: string | undefined): void {
    if (!contains(this.#range, address)) return;
    const macs = this.answers.get(address) ?? [];
    if (mac !== undefined && macs.length < MOST_MACS && !macs.includes(mac)) macs.push(mac);
    this.answers.set(address, macs);
  }
}
