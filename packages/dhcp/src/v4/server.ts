import {
  type Alert,
  type Changes,
  Config,
  type EngineState,
  type Exchange,
  type ImportedLease,
  isoTime,
  type Journal,
  type LeaseName,
  type LeaseRecord,
  type NameService,
  type PoolUsage,
  type SeenUserClass,
} from '@leasehold/contract';
import { ip, parseIpv4 } from '@leasehold/net';
import { Backlog } from '../backlog.ts';
import { parseOpaque } from '../client-text.ts';
import { JumpDetector, type Time } from '../clock.ts';
import { SeenUserClasses } from '../seen-user-classes.ts';
import { Incidents, poolUsage, standingAlerts } from './alerts.ts';
import { Dispatcher } from './dispatcher.ts';
import { ExchangeLog } from './exchanges.ts';
import type { Arrival, Probe } from './link.ts';
import { Policy } from './policy/policy.ts';
import { Inventory } from './state/inventory.ts';
import { LeaseTable } from './state/lease-table.ts';
import { Leases } from './state/leases.ts';
import { Upkeep } from './state/upkeep.ts';

const MOST_OFFERS_LAPSED = 5000;

export interface ServerDependencies {
  readonly stored: Pick<EngineState, 'leases' | 'userClasses'>;
  readonly journal: Journal;
  readonly names: NameService;
  readonly time: () => Time;
  readonly probe: Probe;
  readonly count: (counter: string) => void;
  /** One list serves both families. Default: a new one. */
  readonly userClasses?: SeenUserClasses;
  readonly onClockJump?: (jumpMs: number) => void;
}

/** A DHCPv4 server, less its sockets, clocks and timers. It answers nobody until it is configured. */
export class Dhcp4Server {
  readonly #dependencies: Omit<ServerDependencies, 'stored'>;
  readonly #table: LeaseTable;
  readonly #leases: Leases;
  readonly #upkeep: Upkeep;
  readonly #dispatcher: Dispatcher;
  readonly #exchanges: ExchangeLog;
  readonly #userClasses: SeenUserClasses;
  readonly #jumps: JumpDetector;
  readonly #incidents = new Incidents();
  #isSliceOut = false;

  constructor({ stored, ...dependencies }: ServerDependencies) {
    const { journal, names, time, probe, count } = dependencies;
    const start = time();
    this.#dependencies = dependencies;
    this.#jumps = new JumpDetector(start);
    this.#table = new LeaseTable(journal, stored.leases, new Policy(Config.parse({})), start);
    this.#leases = new Leases(this.#table, journal, names);
    this.#upkeep = new Upkeep(this.#table, this.#leases, journal);
    this.#exchanges = new ExchangeLog(count);
    this.#userClasses = dependencies.userClasses ?? new SeenUserClasses(stored.userClasses);
    this.#dispatcher = new Dispatcher({
      table: this.#table,
      leases: this.#leases,
      names,
      backlog: new Backlog(journal),
      exchanges: this.#exchanges,
      incidents: this.#incidents,
      userClasses: this.#userClasses,
      time,
      probe,
    });
  }

  configure(config: Config): void {
    this.#table.usePolicy(new Policy(config));
    this.#upkeep.reviewAll();
  }

  follow({ put, remove }: Changes): void {
    const time = this.#dependencies.time();
    for (const address of remove.leases ?? []) this.#table.follow(String(address), undefined, time);
    for (const lease of put.leases ?? []) this.#table.follow(lease.address, lease, time);
  }

  /** Offers are not stored, so the node that answers next knows nothing of them. */
  withdrawOffers(): void {
    this.#table.lapseOffers(Infinity, Infinity);
  }

  receive(packet: Uint8Array, arrival: Arrival): void {
    this.#dispatcher.receive(packet, arrival);
  }

  /** Does a bounded part of what is due, and nothing while the last part waits for the disk. True when more is due. */
  tick(): boolean {
    const { journal } = this.#dependencies;
    const time = this.#dependencies.time();
    this.#watchClock(time);
    const hasLapsedOffers = this.#table.lapseOffers(time.steady, MOST_OFFERS_LAPSED);
    if (this.#isSliceOut) return false;

    if (this.#userClasses.store(journal) || this.#upkeep.hasWork(time)) {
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

  lease(text: string): LeaseRecord | undefined {
    const address = parseIpv4(text);
    return address === undefined ? undefined : this.#table.holdings.lease(address);
  }

  /** It may be read slowly while leases change. */
  leases(): Iterable<LeaseRecord> {
    return this.#table.holdings.slots.values().map(({ lease }) => lease);
  }

  endLease(text: string): LeaseRecord | undefined {
    const address = parseIpv4(text);
    return address === undefined ? undefined : this.#leases.end(address, 'deleted', this.#dependencies.time());
  }

  adopt(imported: ImportedLease, revision: number): void {
    this.#leases.adopt(ip(imported.address), imported, revision, this.#dependencies.time());
  }

  forget(address: string): void {
    this.#leases.forget(ip(address), this.#dependencies.time());
  }

  setName(text: string, name: LeaseName): void {
    const address = parseIpv4(text);
    if (address !== undefined) this.#leases.setName(address, name);
  }

  /** The live leases as the live configuration sees them, or as a draft would. Only for reading, and only at once. */
  inventory(draft?: Config): Inventory {
    const { inventory, holdings } = this.#table;
    return draft === undefined ? inventory : new Inventory(new Policy(draft), holdings, inventory);
  }

  /** Newest first. */
  exchanges(mac?: string): Exchange[] {
    return this.#exchanges.list(mac);
  }

  userClasses(): SeenUserClass[] {
    const { classifier } = this.#table.inventory.policy;
    return this.#userClasses.list().map((seen) => ({
      ...seen,
      firstSeen: isoTime(seen.firstSeen),
      lastSeen: isoTime(seen.lastSeen),
      classes: classifier.knowing(parseOpaque(seen.value)),
    }));
  }

  activeLeases(): number {
    return this.#table.active;
  }

  pools(): PoolUsage[] {
    return poolUsage(this.#table.inventory);
  }

  alerts(): Alert[] {
    const { inventory } = this.#table;
    const { steady } = this.#dependencies.time();
    return [...standingAlerts(inventory), ...this.#incidents.current(inventory.policy, steady)];
  }

  #watchClock(time: Time): void {
    const jumpMs = this.#jumps.check(time);
    if (jumpMs === 0) return;
    this.#incidents.clockJump(jumpMs, time.steady);
    this.#upkeep.reviewAll();
    this.#dependencies.onClockJump?.(jumpMs);
  }
}
