/**
 * One node's part in a shared database: it follows the changes, claims the term when that is vacant, and renews it.
 *
 * A write that fails may have been stored. So any failure makes a standby of the node: it takes back what it had not
 * seen confirmed, reads what was really stored, and only then claims a new term, which fences off the old one's writes.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '@leasehold/contract';
import type { ConfigStamp, Membership } from '@leasehold/store/writer';
import type { BatchWriter } from '../committer.ts';
import { asError } from '../errors.ts';
import type { NodeRole } from '../node-role.ts';
import type { WakeSignal } from '../wake-signal.ts';
import { ClaimPolicy } from './claim-policy.ts';
import { Follower, type FollowerDependencies } from './follower.ts';
import { TermClock, timeNow } from './term-clock.ts';

const RENEWALS_A_TERM = 5;
const POLL_MS = 100;
/** A busy node commits hundreds of times a second. A standby that read each commit apart would double the database's work. */
const REST_MS = 20;
const RETRY_MS = 250;
/** A node that has lost its term leaves it to the others for this long, and for two terms more. */
const FOR_OTHERS_MS = 5000;

export interface MemberDependencies extends FollowerDependencies {
  readonly membership: Membership;
  /** Woken when the database notifies us of a change or a vacant term. */
  readonly signal: WakeSignal;
  readonly onRole: (isActive: boolean) => void;
}

export class Member implements NodeRole, BatchWriter {
  readonly isShared = true;
  isActive = false;
  /** The revision that the engine has in force. A node can claim a term only with the latest revision. */
  config: ConfigStamp | undefined;
  readonly #deps: MemberDependencies;
  readonly #clock: TermClock;
  readonly #follower: Follower;
  readonly #claimPolicy: ClaimPolicy;
  #term: number | undefined;
  #failure: string | undefined;
  #isContending = false;
  #isHandingOver = false;
  #isClosed = false;
  /** Callers of `catchUp`, who are resolved when the next round has ended. */
  #waiting: (() => void)[] = [];

  constructor(deps: MemberDependencies) {
    this.#deps = deps;
    const { termMs } = deps.membership;
    this.#follower = new Follower(deps);
    this.#claimPolicy = new ClaimPolicy({
      forHolderMs: RETRY_MS + termMs / 2,
      forOthersMs: FOR_OTHERS_MS + 2 * termMs,
    });
    this.#clock = new TermClock(termMs);
  }

  get position(): number {
    return this.#follower.cursor.position;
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
    const { signal, membership } = this.#deps;
    while (!this.#isClosed) {
      const waiting = this.#waiting.splice(0);
      const isCaughtUp = this.#term === undefined ? await this.#standBy() : await this.#keepTerm(this.#term);
      if (!isCaughtUp) {
        this.#waiting.push(...waiting);
        continue;
      }

      for (const tell of waiting) tell();
      if (this.#failure !== undefined) await sleep(RETRY_MS);
      else if (this.#term !== undefined) await sleep(Math.min(POLL_MS, membership.termMs / RENEWALS_A_TERM));
      else await Promise.all([signal.wait(POLL_MS), sleep(REST_MS)]);
    }
  }

  /** Resolves once memory has all that was stored before the call, or the database has failed. */
  catchUp(): Promise<void> {
    this.#deps.signal.wake();
    return new Promise((resolve) => (this.isActive ? resolve() : this.#waiting.push(resolve)));
  }

  /** Lets this node claim the term whenever it is vacant. Resolves after the first check for a vacancy. */
  contend(): Promise<void> {
    this.#isContending = true;
    return this.catchUp();
  }

  write(batch: Batch, onResult: (failure: undefined) => void): void {
    const term = this.#term ?? 0;
    const askedAt = timeNow();
    void this.#deps.shared.write(term, this.#follower.cursor, batch).then(
      (cursor) => {
        if (term !== this.#term) return;
        this.#follower.cursor = cursor;
        this.#claimPolicy.stored();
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
    this.#isContending = false;
    await this.catchUp();
    await this.handOver(undefined);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#deps.shared.close();
  }

  async #keepTerm(term: number): Promise<true> {
    // Every write renews it too.
    if (this.#clock.ageMs >= this.#deps.membership.termMs / RENEWALS_A_TERM) await this.#renew(term);
    return true;
  }

  async #renew(term: number): Promise<void> {
    const askedAt = timeNow();
    try {
      await this.#deps.shared.renew(term);
      if (term === this.#term) this.#clock.renewed(askedAt);
    } catch (error) {
      this.#lose(term, error);
    }
  }

  /** One round of a standby's work. False when there is more to read at once. */
  async #standBy(): Promise<boolean> {
    const { config } = this;
    const progress = await this.#follower.step(config);
    if (progress.kind === 'behind') return false;
    if (progress.kind === 'failed') this.#fail(progress.error);
    else if (!progress.isVacant || !this.#isContending) this.#recover();
    else if (config !== undefined && this.#mayClaim(progress.holder)) await this.#claim(config, progress.holder);
    return true;
  }

  #mayClaim(lastHolder: string | null): boolean {
    const wasHeldByAnother = lastHolder !== null && lastHolder !== this.#deps.membership.run;
    return !this.#isHandingOver && this.#claimPolicy.mayClaim(wasHeldByAnother, performance.now());
  }

  async #claim(config: ConfigStamp, lastHolder: string | null): Promise<void> {
    const { shared, replica, log, onRole } = this.#deps;
    const askedAt = timeNow();
    const term = await shared.claim(this.#follower.cursor, config, lastHolder).catch(asError);
    if (term instanceof Error) return this.#fail(term);
    this.#recover();
    if (term === undefined) return;

    replica().flushEvents();
    this.#term = term;
    this.#claimPolicy.claimed(askedAt.steady);
    this.#clock.renewed(askedAt);
    this.isActive = true;
    log('info', 'node.active', 'This is now the active node', { term });
    onRole(true);
    await replica().takeRole();
  }

  #lose(term: number, error: unknown): void {
    if (term !== this.#term) return;
    this.#failure = asError(error).message;
    this.#deps.log('warn', 'node.term-lost', 'This node is no longer the active one', { term, error: this.#failure });
    this.#claimPolicy.lost(performance.now());
    void this.#stepDown();
  }

  #stepDown(): Promise<void> {
    const { replica, onRole } = this.#deps;
    replica().flushEvents();
    this.#term = undefined;
    this.#clock.end();
    this.isActive = false;
    this.#follower.resume();
    onRole(false);
    return replica().takeRole();
  }

  #fail(error: unknown): void {
    const { message } = asError(error);
    if (message !== this.#failure && !this.#isClosed) {
      this.#deps.log('error', 'store.failing', 'The database cannot be used, so this node gives no lease', {
        error: message,
      });
    }
    this.#failure = message;
    this.#claimPolicy.databaseFailed(performance.now());
  }

  #recover(): void {
    if (this.#failure !== undefined) this.#deps.log('info', 'store.recovered', 'The database can be used again');
    this.#failure = undefined;
  }
}
