import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ConflictRecord, isoTime, type Webhook, type WebhookTest } from '@leasehold/contract';
import { boundedLog, type Log } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import { conflictView } from '../../conflicts/view.ts';
import type { AlertList, PostedAlert } from '../alert-list.ts';
import { waitAtMost } from '../wait-at-most.ts';
import { AnnouncedConflicts } from './announced-conflicts.ts';
import { deliver } from './delivery.ts';
import type { WebhookEvent } from './formats.ts';
import { Mirror, SITE } from './mirror.ts';
import { Outbox } from './outbox.ts';
import type { Waiting } from './queue.ts';
import { type Raised, RaisedAlerts, UNCONFIRMED_MS } from './raised-alerts.ts';
import { Saver } from './saver.ts';

const LINES_PER_MINUTE = 10;
/** The longest that a delivery waits to be stored first. */
const PATIENCE_MS = 2000;
const LONGEST_READ_MS = 10_000;
/** After a takeover, the node that was active gets this long to store what it last did. */
const SETTLING_MS = 1000;

export interface WebhookDependencies {
  readonly configured: () => readonly Webhook[];
  readonly store: Pick<Store, 'webhookEvents' | 'raisedAlerts' | 'conflicts'>;
  readonly nodeName: string;
  readonly isShared: boolean;
  readonly alerts: AlertList;
  readonly log: Log;
}

/**
 * Announces new conflicts and devices, and alerts as they come and go. What is about the site goes with the active role,
 * through the database. What is about one node stays with that node, which may have to say that it cannot reach that.
 */
export class Webhooks {
  readonly #deps: WebhookDependencies;
  /** The owner of what is about this node. */
  readonly #self: string;
  readonly #outbox: Outbox;
  readonly #raised: RaisedAlerts;
  readonly #storedEvents: Mirror<Waiting['value']>;
  readonly #storedAlerts: Mirror<PostedAlert>;
  readonly #saver: Saver;
  /** The owners whose stored rows this node has still to take on. */
  readonly #unread = new Set<string>();
  readonly #conflicts: AnnouncedConflicts;
  /** The conflicts that were published while stored rows were waited for. */
  #held: ConflictRecord[] = [];
  readonly #abort = new AbortController();
  readonly #started = Promise.withResolvers<void>();
  /** While stored rows are waited for, nothing is announced or sent, since they come first. */
  #reading: Promise<void> | undefined;
  #isActive: boolean;

  constructor(deps: WebhookDependencies) {
    const { configured, store, nodeName, isShared, alerts, log } = deps;
    this.#deps = deps;
    this.#self = isShared ? nodeName : SITE;
    this.#isActive = !isShared;
    this.#storedEvents = new Mirror(store.webhookEvents, () => this.#outbox.list());
    this.#storedAlerts = new Mirror(store.raisedAlerts, () => this.#raised.list());
    this.#conflicts = new AnnouncedConflicts(store);
    this.#saver = new Saver(() => this.#readAndSave(), log);
    this.#outbox = new Outbox({
      configured,
      alerts,
      log: boundedLog(log, LINES_PER_MINUTE),
      abort: this.#abort.signal,
      stored: async () => {
        await this.#reading;
        await waitAtMost(PATIENCE_MS, this.#saver.request());
      },
      onDelivered: (delivered) => {
        this.#storedEvents.reclaim(delivered);
        void this.#saver.request();
      },
    });
    this.#raised = new RaisedAlerts({
      alerts,
      log,
      ownerOf: (isSiteWide) => (isSiteWide ? SITE : this.#self),
      announce: (change, raised) => this.#announce(change, raised),
    });
    alerts.subscribe(() => this.#compare());
    this.#takeOn(this.#self, this.#started.promise);
  }

  /** Call it once the configuration is in force. */
  start(): void {
    this.#started.resolve();
  }

  /** Call it after `AlertList.roleChanged`. */
  roleChanged(isActive: boolean): void {
    this.#isActive = isActive;
    if (isActive) return this.#takeOn(SITE, sleep(SETTLING_MS));
    this.#unread.delete(SITE);
    for (const raised of this.#raised.list().filter(({ owner }) => owner === SITE)) {
      this.#raised.forget(raised);
      this.#storedAlerts.release(raised);
    }
    this.#conflicts.release();
    this.#held = [];
    // The next active node finds every conflict. It cannot know of another event that was never stored, so this node
    // still sends that.
    this.#outbox.remove(
      (waiting) =>
        waiting.owner === SITE &&
        (this.#storedEvents.release(waiting) || waiting.value.event.type === 'conflict.raised'),
    );
    for (const waiting of this.#outbox.list()) waiting.owner = this.#self;
    void this.#saver.request();
  }

  configChanged(): void {
    this.#outbox.reconsider();
  }

  /** Every node learns of a conflict, but only the active one announces it, so that a receiver gets it once. */
  conflictChanged(conflict: ConflictRecord): void {
    if (!this.#isActive) return;
    if (this.#reading === undefined) this.#announceConflict(conflict);
    else this.#held.push(conflict);
  }

  /** If this node has just lost the active role, no other knows of the event, so this one still sends it. */
  newDevices(type: 'new-device' | 'new-device.omitted', text: string, data: object): void {
    this.#outbox.send('new-device', this.#isActive ? SITE : this.#self, this.#event(type, text, data));
    void this.#saver.request();
  }

  /** How many events this node has for each receiver. */
  waiting(): { webhook: string; count: number }[] {
    return this.#deps.configured().map(({ name }) => ({ webhook: name, count: this.#outbox.countFor(name) }));
  }

  async test(name: string): Promise<WebhookTest | undefined> {
    const webhook = this.#deps.configured().find((each) => each.name === name);
    if (webhook === undefined) return undefined;
    const { ok, detail } = await deliver(
      webhook,
      randomUUID(),
      this.#event('test', 'This is a test from Leasehold.', {}),
    );
    return { ok, detail };
  }

  /** Lets the deliveries that are under way end, so that they are not sent again. Do it before giving up the role. */
  async stopSending(): Promise<void> {
    await waitAtMost(PATIENCE_MS, this.#outbox.stop());
    this.#abort.abort();
    await waitAtMost(PATIENCE_MS, this.#saver.now());
  }

  async close(): Promise<void> {
    await this.stopSending();
    this.#saver.close();
  }

  #event(type: WebhookEvent['type'], text: string, data: object): WebhookEvent {
    return { type, timestamp: isoTime(Date.now()), text, node: this.#deps.nodeName, data };
  }

  #announceConflict(conflict: ConflictRecord): void {
    if (!this.#conflicts.take(conflict)) return;
    const event = this.#event('conflict.raised', conflict.summary, conflictView(conflict));
    this.#outbox.send('conflict', SITE, event, `${conflict.id} ${conflict.firstSeen}`);
    void this.#saver.request();
  }

  #announce(change: 'raised' | 'cleared', { id, owner, value: { alert } }: Raised): void {
    if (change === 'raised') this.#storedAlerts.rewrite(id);
    const text = change === 'raised' ? alert.message : `No longer so: ${alert.message}`;
    this.#outbox.send(alert.kind, owner, this.#event(`alert.${change}`, text, alert));
    void this.#saver.request();
  }

  #compare(): void {
    if (this.#reading === undefined) this.#raised.compare();
  }

  #takeOn(owner: string, ready: Promise<void>): void {
    const reading = Promise.all([this.#reading, ready]).then(async () => {
      if (owner === this.#self || this.#isActive) this.#unread.add(owner);
      await waitAtMost(LONGEST_READ_MS, this.#saver.now());
      if (this.#reading === reading) this.#reading = undefined;
      for (const conflict of this.#held.splice(0)) this.conflictChanged(conflict);
      this.#compare();
    });
    this.#reading = reading;
  }

  async #readAndSave(): Promise<void> {
    for (const owner of this.#unread) {
      const [events, alerts, missed] = await Promise.all([
        this.#storedEvents.read(owner),
        this.#storedAlerts.read(owner),
        owner === SITE ? this.#conflicts.read() : undefined,
      ]);
      if (!this.#unread.delete(owner)) continue;
      this.#outbox.inherit(events());
      this.#raised.inherit(alerts());
      for (const conflict of missed?.() ?? []) this.#announceConflict(conflict);
      setTimeout(() => this.#compare(), UNCONFIRMED_MS + 1000).unref();
    }
    // Events go first. A crash after them then repeats an announcement, where the other order would lose it.
    const saveMark = this.#conflicts.note();
    await this.#storedEvents.save();
    await saveMark();
    await this.#storedAlerts.save();
  }
}
