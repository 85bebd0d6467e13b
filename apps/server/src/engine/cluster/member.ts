/**
 * One node's part in a shared database: it follows the changes, claims the term when that is vacant, and renews it.
 *
 * A write that fails may have been stored. So any failure makes a standby of the node: it takes back what it had not
 * seen confirmed, reads what was really stored, and only then claims a new term, which fences off the old one's writes.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '@leasehold/contract';
import { JumpDetector, type Time } from '@leasehold/dhcp';
import type { ConfigStamp, Cursor, Membership, SharedLog } from '@leasehold/store/writer';
import type { Log } from '../../log.ts';
import type { BatchWriter } from '../committer.ts';
import type { Replica } from '../engine.ts';
import type { Standing } from '../standing.ts';
import { asError } from '../threads.ts';
import { Doorbell } from './doorbell.ts';
import { TermClock, timeNow } from './term-clock.ts';

const RENEWALS_A_TERM = 5;
const POLL_MS = 100;
/** A busy node commits hundreds of times a second. A standby that read each commit apart would double the database's work. */
const REST_MS = 20;
const RETRY_MS = 250;
/** For work that may hold this thread for seconds on a large site, such as compiling its configuration. */
const SPARE_MS = 5000;
/** After this many short terms in a row that stored nothing, another node gets its chance. */
const MOST_BARREN_TERMS = 3;
const SHORT_TERM_MS = 10_000;

export interface MemberDependencies {
  readonly membership: Membership;
  readonly shared: SharedLog;
  readonly cursor: Cursor;
  /** Rung by the database. */
  readonly bell: Doorbell;
  readonly replica: () => Replica;
  readonly log: Log;
  readonly onRole: (isActive: boolean) => void;
}

export class Member implements Standing, BatchWriter {
  readonly isShared = true;
  isActive = false;
  /** What the engine has in force. No term is claimed with any but the latest. */
  config: ConfigStamp | undefined;
  readonly #deps: MemberDependencies;
  readonly #clock: TermClock;
  readonly #jumps: JumpDetector;
  #cursor: Cursor;
  #term: number | undefined;
  #failure: string | undefined;
  #isStale = false;
  #claimsFrom = Infinity;
  #othersDueUntil = 0;
  #barrenTerms = 0;
  #claimedAt = 0;
  #longTasks = 0;
  #isHandingOver = false;
  #isClosed = false;
  /** Told when the next round has ended. */
  #waiting: (() => void)[] = [];

  constructor(deps: MemberDependencies) {
    this.#deps = deps;
    this.#cursor = deps.cursor;
    this.#jumps = new JumpDetector(this.#leaseTime());
    this.#clock = new TermClock(deps.membership.termMs);
  }

  get position(): number {
    return this.#cursor.position;
  }

  get failure(): string | undefined {
    const isLate = this.isActive && !this.#clock.isRunning;
    return isLate ? "PostgreSQL has not renewed this node's term in time." : this.#failure;
  }

  holdsTerm(): boolean {
    return this.#clock.isRunning;
  }

  leaseClock(): number {
    return this.#deps.shared.clock.now();
  }

  /** Rejects only for a bug. */
  async run(): Promise<void> {
    const { bell, membership } = this.#deps;
    while (!this.#isClosed) {
      const waiting = this.#waiting.splice(0);
      const isLevel = this.#term === undefined ? await this.#standBy() : await this.#keepTerm(this.#term);
      if (isLevel) for (const tell of waiting) tell();
      else this.#waiting.push(...waiting);

      if (this.#failure !== undefined) await sleep(RETRY_MS);
      else if (this.#term !== undefined) await sleep(Math.min(POLL_MS, membership.termMs / RENEWALS_A_TERM));
      else if (isLevel) await Promise.all([bell.wait(POLL_MS), sleep(REST_MS)]);
    }
  }

  /** Resolves once memory has all that was stored before the call, or the database has failed. */
  catchUp(): Promise<void> {
    this.#deps.bell.ring();
    return new Promise((resolve) => (this.isActive ? resolve() : this.#waiting.push(resolve)));
  }

  /** From now on it claims a vacant term. Resolves once it has looked for one. */
  contend(): Promise<void> {
    this.#claimsFrom = 0;
    return this.catchUp();
  }

  /** Has the others wait longer than a term, should `work` keep this node from renewing it. */
  async patiently<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#longTasks++;
    try {
      if (this.#term !== undefined) await this.#renew(this.#term);
      return await work();
    } finally {
      this.#longTasks--;
      if (this.#term !== undefined) await this.#renew(this.#term);
    }
  }

  write(batch: Batch, onResult: (failure: undefined) => void): void {
    const term = this.#term ?? 0;
    const askedAt = timeNow();
    void this.#deps.shared.write(term, this.#cursor, batch, this.#spareMs).then(
      (cursor) => {
        if (term !== this.#term) return;
        this.#cursor = cursor;
        this.#barrenTerms = 0;
        this.#clock.renewed(askedAt);
        onResult(undefined);
      },
      (error: unknown) => this.#lose(term, error),
    );
  }

  /** Sends the replies that are due, closes the DHCP sockets, and gives the term up. False if it has none. */
  async handOver(successor: string | undefined): Promise<boolean> {
    const term = this.#term;
    if (term === undefined || this.#isHandingOver) return false;
    this.#isHandingOver = true;
    this.isActive = false;
    await this.#deps.replica().drain();
    if (term === this.#term) await this.#stepDown();
    this.#deps.log('info', 'node.handing-over', 'This node is giving up its term', { term, successor });
    await this.#deps.shared.release(term, successor).catch((error: unknown) => this.#fail(error));
    this.#isHandingOver = false;
    return true;
  }

  async leave(): Promise<void> {
    this.#claimsFrom = Infinity;
    await this.catchUp();
    await this.handOver(undefined);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#deps.shared.close();
  }

  #leaseTime(): Time {
    return { wall: this.leaseClock(), steady: performance.now() };
  }

  get #spareMs(): number {
    return this.#longTasks > 0 ? SPARE_MS : 0;
  }

  async #keepTerm(term: number): Promise<true> {
    // Every write renews it too.
    if (this.#clock.ageMs >= this.#deps.membership.termMs / RENEWALS_A_TERM) await this.#renew(term);
    return true;
  }

  async #renew(term: number): Promise<void> {
    const askedAt = timeNow();
    try {
      await this.#deps.shared.renew(term, this.#spareMs);
      if (term === this.#term) this.#clock.renewed(askedAt);
    } catch (error) {
      this.#lose(term, error);
    }
  }

  /** One round of a standby's work. False when there is more to read at once. */
  async #standBy(): Promise<boolean> {
    const { shared, replica, log } = this.#deps;
    // Leases that were followed by a clock that was wrong would end at the wrong time.
    if (this.#jumps.check(this.#leaseTime()) !== 0) this.#isStale = true;
    const config = this.config;
    const reading = await (this.#isStale ? shared.load() : shared.read(this.#cursor, config)).catch((error: unknown) =>
      this.#fail(error),
    );
    if (reading === undefined) return true;

    if ('state' in reading) {
      replica().reload(reading.state);
      this.#cursor = reading.cursor;
      this.#isStale = false;
      log(
        'info',
        'node.reloaded',
        'This node could not go on from the changes that it had, and has loaded everything again',
      );
      return false;
    }
    if (reading.kind === 'gap') {
      this.#isStale = true;
      return false;
    }
    if (reading.kind === 'changes') {
      for (const batch of reading.batches) replica().follow(batch);
      this.#cursor = reading.cursor;
      this.#recover();
      return reading.isAll;
    }
    if (!reading.isVacant || this.#claimsFrom === Infinity) this.#recover();
    else if (config !== undefined && this.#mayClaim(reading.holder)) await this.#claim(config, reading.holder);
    return true;
  }

  #mayClaim(lastHolder: string | null): boolean {
    const now = performance.now();
    const isOthers = lastHolder !== null && lastHolder !== this.#deps.membership.run;
    return !this.#isHandingOver && now >= this.#claimsFrom && !(isOthers && now < this.#othersDueUntil);
  }

  async #claim(config: ConfigStamp, lastHolder: string | null): Promise<void> {
    const { shared, replica, log, onRole } = this.#deps;
    const askedAt = timeNow();
    const claimed = await shared.claim(this.#cursor, config, lastHolder, SPARE_MS).then(
      (number) => ({ number }),
      (error: unknown) => this.#fail(error),
    );
    if (claimed !== undefined) this.#recover();
    if (claimed?.number === undefined) return;

    const term = claimed.number;
    replica().flushNews();
    this.#term = term;
    this.#barrenTerms++;
    this.#claimedAt = askedAt.steady;
    this.#clock.renewed(askedAt);
    this.isActive = true;
    log('info', 'node.active', 'This is now the active node', { term });
    onRole(true);
    this.#longTasks++;
    await replica().takeRole();
    this.#longTasks--;
    await this.#renew(term);
  }

  #lose(term: number, error: unknown): void {
    if (term !== this.#term) return;
    const { log, membership } = this.#deps;
    log('warn', 'node.term-lost', 'This node has stopped being the active one', {
      term,
      error: asError(error).message,
    });
    this.#failure = asError(error).message;
    if (performance.now() - this.#claimedAt > SHORT_TERM_MS) this.#barrenTerms = 0;
    if (this.#barrenTerms >= MOST_BARREN_TERMS && this.#claimsFrom !== Infinity) {
      this.#claimsFrom = performance.now() + SPARE_MS + 2 * membership.termMs;
    }
    void this.#stepDown();
  }

  #stepDown(): Promise<void> {
    const { replica, onRole } = this.#deps;
    replica().flushNews();
    this.#term = undefined;
    this.#clock.end();
    this.isActive = false;
    this.#jumps.check(this.#leaseTime());
    onRole(false);
    return replica().takeRole();
  }

  #fail(error: unknown): undefined {
    const { message } = asError(error);
    if (message !== this.#failure && !this.#isClosed) {
      this.#deps.log('error', 'store.failing', 'The database cannot be used, so this node gives no lease', {
        error: message,
      });
    }
    this.#failure = message;
    // If the database was away for everybody, the node that was active goes on, and no client has to rebind.
    this.#othersDueUntil = performance.now() + RETRY_MS + this.#deps.membership.termMs / 2;
    return undefined;
  }

  #recover(): void {
    if (this.#failure !== undefined) this.#deps.log('info', 'store.recovered', 'The database can be used again');
    this.#failure = undefined;
  }
}
