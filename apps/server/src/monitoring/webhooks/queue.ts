import { type Webhook, webhookFormatOf } from '@leasehold/contract';
import { type Log, WakeSignal } from '@leasehold/engine';
import type { AlertList } from '../alert-list.ts';
import { deliver } from './delivery.ts';
import { formats, type WebhookEvent } from './formats.ts';
import type { Owned } from './mirror.ts';

/** The most events that wait for one receiver. Beyond it, the oldest are dropped. */
const MOST_QUEUED = 1000;
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 300_000;
/** These attempts take about an hour. The event is then given up, in case the receiver refuses only this one. */
const MOST_ATTEMPTS = 20;

export type Waiting = Owned<{ readonly webhook: string; readonly position: number; readonly event: WebhookEvent }>;

export interface QueueDependencies {
  /** The receiver's settings as they are now. Undefined once it has been deleted. */
  readonly settings: () => Webhook | undefined;
  /** Resolves once the queue is stored as it is now, or once that has been waited for long enough. */
  readonly stored: () => Promise<void>;
  /** Has the event deleted from the database at once. */
  readonly onDelivered: (delivered: Waiting) => void;
  readonly alerts: AlertList;
  readonly log: Log;
  /** Cuts off a delivery that is under way. */
  readonly abort: AbortSignal;
}

/** One receiver's events, which it gets in order. */
export class Queue {
  waiting: Waiting[] = [];
  readonly #name: string;
  readonly #deps: QueueDependencies;
  readonly #signal = new WakeSignal();
  #failedWith: Webhook | undefined;
  #working: Promise<void> | undefined;
  #isStopped = false;

  constructor(name: string, deps: QueueDependencies) {
    this.#name = name;
    this.#deps = deps;
  }

  add(events: readonly Waiting[], place: 'first' | 'last'): void {
    if (place === 'first') this.waiting.unshift(...events);
    else this.waiting.push(...events);
    // The first may be under way, so it stays.
    for (const { value } of this.waiting.splice(1, Math.max(0, this.waiting.length - MOST_QUEUED))) {
      const fields = { webhook: this.#name, type: value.event.type };
      this.#deps.log('error', 'webhook.dropped', 'Too many events are waiting, so an old one is dropped', fields);
    }
    this.#working ??= this.#work();
  }

  /** Ends the pause before a retry if the settings have changed, or if nothing is left to retry. */
  reconsider(): void {
    if (this.#failedWith === undefined) return;
    const hasChanged = JSON.stringify(this.#failedWith) !== JSON.stringify(this.#deps.settings());
    if (hasChanged || this.waiting.length === 0) this.#signal.wake();
  }

  /** Resolves once the delivery that is under way has ended. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#signal.wake();
    await this.#working;
  }

  async #work(): Promise<void> {
    const { stored, settings, alerts } = this.#deps;
    // Storing before and after each delivery means that a crash loses no event, and repeats at most one.
    for (await stored(); !this.#isStopped && this.waiting[0] !== undefined; await stored()) {
      if (settings() === undefined) this.waiting = [];
      else await this.#persist(this.waiting[0]);
    }
    this.#working = undefined;
    if (!this.#isStopped) alerts.post(`webhook ${this.#name}`, []);
  }

  /** Each attempt goes by the settings as they are then, so mending a URL delivers what waited. */
  async #persist(next: Waiting): Promise<void> {
    const { settings, onDelivered, alerts, log, abort } = this.#deps;
    const name = this.#name;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const webhook = settings();
      if (webhook === undefined || this.#isStopped || this.waiting[0] !== next) return;
      const { ok, detail, retryAfterMs = 0 } = await deliver(webhook, next.id, next.value.event, abort);
      if (ok) {
        this.#remove(next);
        onDelivered(next);
        alerts.post(`webhook ${name}`, []);
        return this.#signal.wait(formats[webhookFormatOf(webhook)].spacingMs);
      }
      if (this.#isStopped) return;
      const message = `The webhook ${name} is failing, and is being retried. ${detail}`;
      alerts.post(`webhook ${name}`, [{ kind: 'webhook-failing', severity: 'warning', subject: name, message }]);
      this.#failedWith = webhook;
      this.reconsider();
      await this.#signal.wait(Math.max(retryAfterMs, Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** attempt)));
      this.#failedWith = undefined;
    }
    this.#remove(next);
    log('error', 'webhook.abandoned', 'An event could not be delivered, and is given up', { webhook: name });
  }

  #remove(done: Waiting): void {
    this.waiting = this.waiting.filter((each) => each !== done);
  }
}
