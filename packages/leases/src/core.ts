import {
  type Alert,
  type Changes,
  type Config,
  type EngineState,
  type Exchange,
  type ImportedLease,
  isoTime,
  type Journal,
  type LeaseName,
  type LeaseRecord,
  type LeaseSource,
  type NameService,
  type PoolUsage,
  type SeenUserClass,
} from '@leasehold/contract';
import { atOnce, parseIpv4, type Work } from '@leasehold/net';
import { addressOf, readAddress } from './address.ts';
import { parseOpaque } from './client-text.ts';
import { JumpDetector, type Time } from './clock.ts';
import { type Adoption, adoptionOf } from './life/adoption.ts';
import { leaseSourceOf } from './life/lease-source.ts';
import { Leases } from './life/leases.ts';
import { ReplyGate } from './life/reply-gate.ts';
import { Upkeep } from './life/upkeep.ts';
import { OwnAddresses } from './own-addresses.ts';
import { changePolicy, emptyPolicy, type PolicyChange } from './policy/compile.ts';
import type { Policy } from './policy/policy.ts';
import { standingAlerts, usageOf } from './report/alerts.ts';
import { ExchangeLog } from './report/exchanges.ts';
import { Incidents } from './report/incidents.ts';
import { SeenUserClasses } from './report/seen-user-classes.ts';
import { affectedSlots, affectsEveryLease } from './table/affected.ts';
import type { FoundDevice } from './table/found.ts';
import type { Inventory } from './table/inventory.ts';
import { LeaseTable } from './table/lease-table.ts';
import { restock } from './table/restock.ts';

const MOST_OFFERS_LAPSED = 5000;

export interface CoreDependencies {
  readonly stored: Pick<EngineState, 'leases' | 'userClasses'>;
  readonly journal: Journal;
  readonly names: NameService;
  readonly time: () => Time;
  readonly count: (counter: string) => void;
  readonly onClockJump?: (jumpMs: number) => void;
}

/** What a family's dispatcher works with. */
export interface CoreParts extends Omit<CoreDependencies, 'stored'> {
  readonly table: LeaseTable;
  readonly leases: Leases;
  readonly gate: ReplyGate;
  readonly ownAddresses: OwnAddresses;
  readonly exchanges: ExchangeLog;
  readonly incidents: Incidents;
  readonly userClasses: SeenUserClasses;
}

/** The leases of both families, and everything that happens to them other than by a packet. */
export class LeaseCore {
  readonly source: LeaseSource;
  protected readonly parts: CoreParts;
  readonly #upkeep: Upkeep;
  readonly #jumps: JumpDetector;
  #isSliceOut = false;

  constructor({ stored, journal, names, time, count, onClockJump }: CoreDependencies) {
    const table = new LeaseTable(journal);
    const leases = new Leases(table, journal, names);
    this.parts = {
      journal,
      names,
      time,
      count,
      onClockJump,
      table,
      leases,
      gate: new ReplyGate(journal, names),
      ownAddresses: new OwnAddresses(),
      exchanges: new ExchangeLog(count),
      incidents: new Incidents(),
      userClasses: new SeenUserClasses(stored.userClasses),
    };
    this.source = leaseSourceOf(table);
    this.#upkeep = new Upkeep(table, leases, journal);

    const start = time();
    this.#jumps = new JumpDetector(start);
    for (const lease of stored.leases) table.follow(lease, start);
  }

  /** Compiles what differs from the configuration in force. Nothing is changed. */
  prepare(config: Config): Work<PolicyChange> {
    return changePolicy(this.parts.table.inventory.policy, config);
  }

  /** Packets may be answered while it runs. Its last step puts the change in force. One may run at a time. */
  *switchTo(change: PolicyChange): Work {
    const { table } = this.parts;
    table.inventory = yield* restock(table, change, 'live');
    if (affectsEveryLease(change) || change.before === emptyPolicy) this.reviewAll();
    else this.#upkeep.review(affectedSlots(change, table.holdings));
  }

  configure(config: Config): void {
    atOnce(this.switchTo(atOnce(this.prepare(config))));
  }

  /** Has every record compared with the configuration, as `tick` finds time. */
  reviewAll(): void {
    this.#upkeep.reviewAll();
  }

  /** The leases that the change may bear on, some of them twice. Undefined marks a place where its reader can pause. */
  affectedBy(change: PolicyChange): Iterable<LeaseRecord | undefined> {
    return affectedSlots(change, this.parts.table.holdings).map((slot) => slot?.lease);
  }

  /** The addresses of the server's interfaces, which are never given to a client. */
  setOwnAddresses(addresses: readonly string[]): void {
    this.parts.ownAddresses.replace(addresses.map(readAddress));
  }

  /** An address at which a sweep has found a device is leased last. `gone` are those that no longer count. */
  *changeFound(found: readonly FoundDevice[], gone: readonly string[]): Work {
    const { table } = this.parts;
    for (const address of gone) yield table.setFound(readAddress(address), undefined);
    for (const { address, mac } of found) yield table.setFound(readAddress(address), mac);
  }

  follow(changes: Changes): void {
    const { table, userClasses } = this.parts;
    const time = this.parts.time();
    for (const address of changes.remove.leases ?? []) table.followRemoval(String(address));
    for (const lease of changes.put.leases ?? []) table.follow(lease, time);
    userClasses.follow(changes);
  }

  /** Offers are not stored, so the node that answers next knows nothing of them. */
  withdrawOffers(): void {
    this.parts.table.lapseOffers(Infinity, Infinity);
  }

  /** Does a bounded part of what is due, and nothing while the last part waits for the disk. True when more is due. */
  tick(): boolean {
    const { journal, table, userClasses } = this.parts;
    const time = this.parts.time();
    this.#watchClock(time);
    const hasLapsedOffers = table.lapseOffers(time.steady, MOST_OFFERS_LAPSED);
    if (this.#isSliceOut) return false;

    if (userClasses.store(journal) || this.#upkeep.hasWork(time)) {
      this.#upkeep.runSlice(time);
      this.#isSliceOut = true;
      const finish = (): void => {
        this.#isSliceOut = false;
      };
      journal.afterCommit(finish);
      journal.onUndo(finish);
    }
    return hasLapsedOffers || this.#upkeep.hasWork(time);
  }

  /** A prefix is found by its first address. */
  lease(text: string): LeaseRecord | undefined {
    return this.parts.table.holdings.slots.get(parseIpv4(text) ?? text)?.lease;
  }

  /** It may be read slowly while leases change. */
  leases(): Iterable<LeaseRecord> {
    return this.parts.table.holdings.slots.values().map(({ lease }) => lease);
  }

  endLease(text: string): LeaseRecord | undefined {
    const lease = this.lease(text);
    return lease && this.parts.leases.end(addressOf(lease), 'deleted', this.parts.time());
  }

  adoptionOf(imported: ImportedLease): Adoption {
    return adoptionOf(imported, this.parts.table.holdings);
  }

  adopt(imported: ImportedLease, revision: number): void {
    this.parts.leases.adopt(imported, revision, this.parts.time());
  }

  forget(text: string): void {
    this.parts.leases.forget(readAddress(text));
  }

  setName(text: string, name: LeaseName): void {
    this.parts.leases.setName(parseIpv4(text) ?? text, name);
  }

  protected inventory(): Inventory {
    return this.parts.table.inventory;
  }

  /** The live leases as a draft would see them. Only for reading, and only at once. */
  inventoryUnder(draft: PolicyChange): Work<Inventory> {
    return restock(this.parts.table, draft, 'draft');
  }

  /** The leases as naming would read them under a draft. */
  sourceUnder(draft: Policy): LeaseSource {
    return leaseSourceOf(this.parts.table, draft);
  }

  /** Newest first. */
  exchanges(mac?: string): Exchange[] {
    return this.parts.exchanges.list(mac);
  }

  userClasses(): SeenUserClass[] {
    const { classifier } = this.inventory().policy;
    return this.parts.userClasses.list().map((seen) => ({
      ...seen,
      firstSeen: isoTime(seen.firstSeen),
      lastSeen: isoTime(seen.lastSeen),
      classes: classifier.knowing(parseOpaque(seen.value)),
    }));
  }

  storedUserClasses(): Iterable<string> {
    return this.parts.userClasses.storedValues();
  }

  activeLeases(): number {
    return this.parts.table.active;
  }

  pools(): PoolUsage[] {
    const inventory = this.inventory();
    return inventory.policy.topology.pools.map((pool) => usageOf(inventory, pool));
  }

  alerts(): Alert[] {
    const inventory = this.inventory();
    return [...standingAlerts(inventory), ...this.parts.incidents.current(inventory.policy, this.parts.time().steady)];
  }

  #watchClock(time: Time): void {
    const jumpMs = this.#jumps.check(time);
    if (jumpMs === 0) return;
    this.parts.incidents.clockJump(jumpMs, time.steady);
    this.#upkeep.reviewAll();
    this.parts.onClockJump?.(jumpMs);
  }
}
