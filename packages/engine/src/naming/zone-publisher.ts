import { isoTime, type ZoneStatus } from '@leasehold/contract';
import type { Job, NameRegistry, Subject } from '@leasehold/naming';
import type { EngineContext } from '../context.ts';
import type { ZoneClient } from '../dns/types.ts';
import { type BatchOutcome, runBatch } from './batch-runner.ts';

/** With the longest names, this many still fit the 64 kB of one message. */
const NAMES_PER_BATCH = 48;
const BATCHES_AT_ONCE = 4;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 15_000;

function retryDelay(failures: number): number {
  return Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** (failures - 1));
}

function keyOf({ kind, key }: Subject): string {
  return `${kind} ${key}`;
}

/**
 * Works through what one external zone still needs. Its lists say only where to look: the work itself
 * is in the bindings, so it is neither lost nor doubled, and cannot outgrow them.
 */
export class ZonePublisher {
  readonly client: ZoneClient;
  readonly #zone: string;
  readonly #registry: NameRegistry;
  readonly #context: EngineContext;
  readonly #due = new Map<string, Subject>();
  /** Work that a server answered with a refusal. It has a retry timer of its own, so it delays no other work. */
  readonly #refused = new Map<string, Subject>();
  readonly #out = new Set<string>();
  #batchesOut = 0;
  #silences = 0;
  #refusals = 0;
  #pause: NodeJS.Timeout | undefined;
  #refusedRetry: NodeJS.Timeout | undefined;
  #nextTurn: NodeJS.Immediate | undefined;
  #lastError: string | null = null;
  #lastSuccess: number | undefined;
  #isFailing = false;
  #isClosed = false;

  constructor(zone: string, client: ZoneClient, registry: NameRegistry, context: EngineContext) {
    this.client = client;
    this.#zone = zone;
    this.#registry = registry;
    this.#context = context;
  }

  add(subject: Subject): void {
    const key = keyOf(subject);
    // A job that is in flight is checked again when it ends.
    if (this.#out.has(key)) return;
    this.#refused.delete(key);
    if (this.#registry.hasWork(subject)) this.#due.set(key, subject);
    else this.#due.delete(key);
    this.#schedule();
  }

  /** Retries all waiting work at once. Call it when the servers are known to be answering. */
  wake(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#silences = 0;
    this.#retryRefused();
  }

  status(): ZoneStatus {
    const pending = this.#due.size + this.#refused.size + this.#out.size;
    const settledHealth = this.#lastSuccess === undefined ? 'untried' : 'ok';
    return {
      name: this.#zone,
      kind: 'external',
      health: this.#isFailing && pending > 0 ? 'failing' : settledHealth,
      serial: null,
      pending,
      lastError: this.#lastError,
      lastSuccess: this.#lastSuccess === undefined ? null : isoTime(this.#lastSuccess),
    };
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#pause);
    clearTimeout(this.#refusedRetry);
    clearImmediate(this.#nextTurn);
    this.client.close();
  }

  #schedule(): void {
    if (this.#isClosed || this.#due.size === 0) return;
    this.#nextTurn ??= setImmediate(() => {
      this.#nextTurn = undefined;
      this.#startBatches();
    });
  }

  #startBatches(): void {
    // While the servers are silent, one batch at a time asks whether they are back.
    const width = this.#silences > 0 ? 1 : BATCHES_AT_ONCE;
    while (this.#pause === undefined && this.#batchesOut < width && this.#due.size > 0) {
      // A second batch starts only when it is full, so that a steady trickle of names shares messages.
      if (this.#batchesOut > 0 && this.#due.size < NAMES_PER_BATCH) return;
      const jobs = this.#takeJobs();
      if (jobs.size === 0) return;
      this.#batchesOut++;
      void runBatch(this.client, this.#zone, [...jobs.keys()]).then((outcome) => this.#finish(jobs, outcome));
    }
  }

  #takeJobs(): Map<Job, Subject> {
    const jobs = new Map<Job, Subject>();
    for (const [key, subject] of this.#due) {
      if (jobs.size === NAMES_PER_BATCH) break;
      this.#due.delete(key);
      const job = this.#registry.jobFor(subject);
      if (job?.zone.name !== this.#zone) continue;
      jobs.set(job, subject);
      this.#out.add(key);
    }
    return jobs;
  }

  #finish(jobs: ReadonlyMap<Job, Subject>, { results, unreachable }: BatchOutcome): void {
    if (this.#isClosed) return;
    const now = this.#context.now();
    const isRecovering = this.#silences > 0;
    let succeeded = false;
    this.#batchesOut--;

    for (const [job, subject] of jobs) {
      const result = results.get(job);
      this.#out.delete(keyOf(subject));
      if (result) this.#registry.finish(job, result, now);
      if (result?.kind === 'failed') this.#lastError = result.message;
      else succeeded = true;
      this.#context.count(result?.kind === 'failed' ? 'dns.updates.failed' : 'dns.updates.done');
      if (result?.kind === 'failed' && result.rcode !== undefined) this.#refused.set(keyOf(subject), subject);
      else this.add(subject);
    }
    this.#registry.settle(now);

    if (succeeded) this.#lastSuccess = now;
    if (unreachable !== undefined) this.#backOff();
    else if (isRecovering) this.wake();
    this.#scheduleRefused(succeeded);
    this.#noteHealth(unreachable !== undefined || this.#refused.size > 0);
    this.#schedule();
  }

  #backOff(): void {
    if (this.#pause !== undefined) return;
    this.#pause = setTimeout(
      () => {
        this.#pause = undefined;
        this.#schedule();
      },
      retryDelay(++this.#silences),
    );
  }

  /** A success may mean that the cause is mended, so it brings the next retry forward. */
  #scheduleRefused(succeeded: boolean): void {
    if (this.#refused.size === 0) {
      if (succeeded) this.#refusals = 0;
      return;
    }
    if (succeeded && this.#refusals > 3) {
      clearTimeout(this.#refusedRetry);
      this.#refusedRetry = undefined;
      this.#refusals = 2;
    }
    this.#refusedRetry ??= setTimeout(() => this.#retryRefused(), retryDelay(++this.#refusals));
  }

  #retryRefused(): void {
    clearTimeout(this.#refusedRetry);
    this.#refusedRetry = undefined;
    for (const [key, subject] of this.#refused) this.#due.set(key, subject);
    this.#refused.clear();
    this.#schedule();
  }

  #noteHealth(isFailing: boolean): void {
    if (isFailing === this.#isFailing) return;
    this.#isFailing = isFailing;
    if (!isFailing) this.#lastError = null;
    const fields = { zone: this.#zone, error: isFailing ? this.#lastError : undefined };
    if (isFailing)
      this.#context.log('warn', 'zone.failing', 'Updates to a zone are failing, and will be retried', fields);
    else this.#context.log('info', 'zone.recovered', 'Updates to a zone are working again', fields);
  }
}
