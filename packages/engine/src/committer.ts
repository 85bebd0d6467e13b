import { type Batch, BatchJournal, isEmptyBatch } from '@leasehold/contract';
import { emptyDistribution, observe } from './histogram.ts';

export interface BatchWriter {
  /** Whether commits should be spaced out in a rush of clients. */
  readonly isSyncCostly?: boolean;
  /** One batch at a time. `onResult` is given nothing once the batch is synced, or else why it is not. */
  write(batch: Batch, onResult: (failure: string | undefined) => void): void;
  close(): Promise<void>;
}

export interface CommitHooks {
  /** Called just before a batch is closed, as the last chance to add to its transaction. */
  readonly beforeSeal: () => void;
  readonly onCommitted: (batch: Batch) => void;
  /** Called when writes start to fail, fail for another reason, or succeed again. */
  readonly onHealth: (failure: string | undefined) => void;
}

/** A batch with this many leases shows a rush of clients, in which a sync costs more CPU time than they do. */
const RUSH_LEASES = 8;
/** In a rush, commits begin at least this far apart. A client that comes alone never waits for it. */
const RUSH_INTERVAL_MS = 5;

/** Group commit: whatever is decided while one batch is being synced shares the next sync. */
export class Committer {
  readonly journal = new BatchJournal(() => this.#schedule());
  readonly seconds = emptyDistribution([0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5]);
  /** Why the last write failed, until one succeeds. Meanwhile even an empty batch is written, to find out. */
  failure: string | undefined;
  readonly #writer: BatchWriter;
  readonly #hooks: CommitHooks;
  #isWriting = false;
  #isScheduled = false;
  #isSuspended = false;
  #nextCommitAt = 0;

  constructor(writer: BatchWriter, hooks: CommitHooks) {
    this.#writer = writer;
    this.#hooks = hooks;
  }

  /** Whether everything recorded so far reached the disk. */
  durable(): Promise<boolean> {
    return new Promise((resolve) => {
      this.journal.afterCommit(() => resolve(true));
      this.journal.onUndo(() => resolve(false));
    });
  }

  /** Takes back whatever is not known to be stored, and all that is recorded until `resume`. The writer must not report on it. */
  suspend(): void {
    this.#isSuspended = true;
    this.#isWriting = false;
    this.journal.failed();
  }

  resume(): void {
    this.journal.failed();
    this.#isSuspended = false;
  }

  async close(): Promise<void> {
    await this.durable();
    this.#isWriting = true;
    await this.#writer.close();
  }

  /** Waits for the end of this turn of the event loop, so that the packets read in it share a batch. */
  #schedule(): void {
    if (this.#isWriting || this.#isScheduled) return;
    this.#isScheduled = true;
    const flush = (): void => {
      this.#isScheduled = false;
      this.#flush();
    };
    const earlyMs = this.#nextCommitAt - performance.now();
    if (earlyMs >= 1) setTimeout(flush, Math.round(earlyMs));
    else setImmediate(flush);
  }

  #flush(): void {
    if (this.#isWriting) return;
    if (this.#isSuspended) return this.journal.failed();
    this.#isWriting = true;
    this.#hooks.beforeSeal();
    const batch = this.journal.seal();
    if (batch === undefined) {
      this.#isWriting = false;
    } else if (isEmptyBatch(batch) && this.failure === undefined) {
      this.#finish(batch, undefined);
    } else {
      const began = performance.now();
      if (this.#writer.isSyncCostly && (batch.put.leases?.length ?? 0) >= RUSH_LEASES)
        this.#nextCommitAt = began + RUSH_INTERVAL_MS;
      this.#writer.write(batch, (failure) => {
        observe(this.seconds, (performance.now() - began) / 1000);
        this.#noteHealth(failure);
        this.#finish(batch, failure);
      });
    }
  }

  #finish(batch: Batch, failure: string | undefined): void {
    if (failure === undefined) {
      this.journal.committed();
      this.#hooks.onCommitted(batch);
    } else {
      this.journal.failed();
    }
    this.#isWriting = false;
    this.#schedule();
  }

  #noteHealth(failure: string | undefined): void {
    if (failure === this.failure) return;
    this.failure = failure;
    this.#hooks.onHealth(failure);
  }
}
