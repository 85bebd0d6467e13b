import { hash, randomUUID } from 'node:crypto';
import { defaultWebhookTopics, type Webhook, type WebhookTopic } from '@leasehold/contract';
import type { WebhookEvent } from './formats.ts';
import { Queue, type QueueDependencies, type Waiting } from './queue.ts';

export interface OutboxDependencies extends Omit<QueueDependencies, 'settings'> {
  readonly configured: () => readonly Webhook[];
}

/** It has the shape of a UUID, like the id of any other event. */
function idOf(webhook: string, key: string): string {
  return hash('sha256', `${webhook} ${key}`, 'hex').replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}

/** Every receiver's queue. A slow receiver delays no other. */
export class Outbox {
  readonly #deps: OutboxDependencies;
  readonly #queues = new Map<string, Queue>();
  #position = 0;
  #isStopped = false;

  constructor(deps: OutboxDependencies) {
    this.#deps = deps;
  }

  list(): Waiting[] {
    return [...this.#queues.values()].flatMap(({ waiting }) => waiting);
  }

  countFor(webhook: string): number {
    return this.#queues.get(webhook)?.waiting.length ?? 0;
  }

  /** An event with a `key` has the same id whichever process sends it, and does not wait twice. */
  send(topic: WebhookTopic | 'webhook-failing', owner: string, event: WebhookEvent, key?: string): void {
    for (const { name, events = defaultWebhookTopics } of this.#deps.configured()) {
      if (!events.some((wanted) => wanted === topic)) continue;
      const id = key === undefined ? randomUUID() : idOf(name, key);
      if (this.#queueOf(name).waiting.some((each) => each.id === id)) continue;
      const value = { webhook: name, position: this.#nextPosition(), event };
      this.#queueOf(name).add([{ id, owner, value }], 'last');
    }
  }

  /** Puts stored events before those that have arisen since. Later ones sort after them, whatever the clocks say. */
  inherit(stored: readonly Waiting[]): void {
    const inOrder = stored.toSorted((left, right) => left.value.position - right.value.position);
    this.#position = Math.max(this.#position, inOrder.at(-1)?.value.position ?? 0);
    const known = new Set(this.list().map(({ id }) => id));
    const unknown = inOrder.filter(({ id }) => !known.has(id));
    for (const [name, events] of Map.groupBy(unknown, ({ value }) => value.webhook)) {
      this.#queueOf(name).add(events, 'first');
    }
  }

  /** Takes out the events that another node will send. */
  remove(isGone: (waiting: Waiting) => boolean): void {
    for (const queue of this.#queues.values()) queue.waiting = queue.waiting.filter((each) => !isGone(each));
    this.reconsider();
  }

  reconsider(): void {
    for (const queue of this.#queues.values()) queue.reconsider();
  }

  /** Events are still taken, to be stored. */
  async stop(): Promise<void> {
    this.#isStopped = true;
    await Promise.all(Array.from(this.#queues.values(), (queue) => queue.stop()));
  }

  /** It follows the clock, so that the events of two nodes fall into one order. */
  #nextPosition(): number {
    this.#position = Math.max(this.#position + 1, Date.now() * 1000);
    return this.#position;
  }

  #queueOf(name: string): Queue {
    const settings = (): Webhook | undefined => this.#deps.configured().find((webhook) => webhook.name === name);
    const queue = this.#queues.get(name) ?? new Queue(name, { ...this.#deps, settings });
    this.#queues.set(name, queue);
    if (this.#isStopped) void queue.stop();
    return queue;
  }
}
