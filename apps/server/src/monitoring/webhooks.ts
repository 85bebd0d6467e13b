import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Alert,
  type ConflictRecord,
  defaultWebhookTopics,
  isoTime,
  type Webhook,
  type WebhookTest,
} from '@leasehold/contract';
import type { Log } from '@leasehold/engine';
import { conflictView } from '../conflicts/view.ts';
import type { AlertList } from './alert-list.ts';
import { type Delivery, deliver } from './webhook-delivery.ts';

/** The most events that wait for one receiver. Beyond it, the oldest are dropped. */
const MOST_QUEUED = 1000;
const FIRST_RETRY_MS = 1000;
const LAST_RETRY_MS = 300_000;
/** These attempts take about an hour. The event is then given up, in case the receiver refuses only this one. */
const MOST_ATTEMPTS = 20;
const MOST_REMEMBERED = 10_000;

function delivery(type: string, text: string, data: unknown): Delivery {
  return { id: randomUUID(), body: JSON.stringify({ type, timestamp: isoTime(Date.now()), text, data }) };
}

function notIn(alerts: readonly Alert[], others: readonly Alert[]): Alert[] {
  const keyOf = ({ kind, subject }: Alert): string => `${kind} ${subject}`;
  const keys = new Set(others.map(keyOf));
  return alerts.filter((alert) => !keys.has(keyOf(alert)));
}

/** Sends new conflicts and alerts to receivers. Each receiver gets them in order, and a slow one delays no other. */
export class Webhooks {
  readonly #configured: () => readonly Webhook[];
  readonly #alerts: AlertList;
  readonly #log: Log;
  readonly #queues = new Map<string, Delivery[]>();
  readonly #announced = new Set<string>();
  readonly #stop = new AbortController();

  constructor(configured: () => readonly Webhook[], alerts: AlertList, log: Log) {
    this.#configured = configured;
    this.#alerts = alerts;
    this.#log = log;
    alerts.subscribe((now, before) => {
      for (const alert of notIn(now, before))
        this.#send(alert.kind, () => delivery('alert.raised', alert.message, alert));
      for (const alert of notIn(before, now)) {
        this.#send(alert.kind, () => delivery('alert.cleared', `No longer so: ${alert.message}`, alert));
      }
    });
  }

  conflictChanged(conflict: ConflictRecord): void {
    const isNew = conflict.count === 1 && (conflict.status === 'open' || conflict.status === 'settled');
    if (!isNew || this.#announced.has(conflict.id)) return;
    if (this.#announced.size >= MOST_REMEMBERED) this.#announced.clear();
    this.#announced.add(conflict.id);
    this.#send('conflict', () => delivery('conflict.raised', conflict.summary, conflictView(conflict)));
  }

  async test(name: string): Promise<WebhookTest | undefined> {
    const webhook = this.#named(name);
    return webhook && deliver(webhook, delivery('test', 'This is a test from Leasehold.', {}));
  }

  close(): void {
    this.#stop.abort();
  }

  #named(name: string): Webhook | undefined {
    return this.#stop.signal.aborted ? undefined : this.#configured().find((webhook) => webhook.name === name);
  }

  #send(topic: string, make: () => Delivery): void {
    for (const { name, events = defaultWebhookTopics } of this.#configured()) {
      if (!events.some((wanted) => wanted === topic)) continue;
      const waiting = this.#queues.get(name);
      if (waiting === undefined) void this.#work(name, [make()]);
      else if (waiting.push(make()) > MOST_QUEUED) waiting.shift();
    }
  }

  async #work(name: string, queue: Delivery[]): Promise<void> {
    this.#queues.set(name, queue);
    for (let next = queue.shift(); next; next = queue.shift()) await this.#persist(name, next);
    this.#queues.delete(name);
    this.#alerts.post(`webhook ${name}`, []);
  }

  /** Each attempt goes by the settings as they are then, so mending a URL delivers what waited. */
  async #persist(name: string, next: Delivery): Promise<void> {
    const { signal } = this.#stop;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const webhook = this.#named(name);
      const result = webhook && (await deliver(webhook, next, signal));
      if (result === undefined || result.ok) return;
      const message = `The webhook ${name} is failing, and is being retried. ${result.detail}`;
      this.#alerts.post(`webhook ${name}`, [{ kind: 'webhook-failing', severity: 'warning', subject: name, message }]);
      await sleep(Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** attempt), undefined, { signal }).catch(() => {});
    }
    this.#log('error', 'webhook.abandoned', 'An event could not be delivered, and is given up', { webhook: name });
  }
}
