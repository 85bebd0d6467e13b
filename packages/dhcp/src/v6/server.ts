import { randomUUID } from 'node:crypto';
import {
  type Alert,
  type Changes,
  Config,
  type EngineState,
  type Exchange,
  type ExplainRequest,
  type Explanation,
  type ImportedLease,
  type Journal,
  type LeaseName,
  type LeaseRecord,
  type NameService,
  type PoolUsage,
} from '@leasehold/contract';
import { addressValue, canonicalHex, parseHex, parseSpan } from '@leasehold/net';
import { lostRelayAlert, overflowAlert, poolAlert } from '../alerts.ts';
import { Backlog } from '../backlog.ts';
import { JumpDetector, type Time } from '../clock.ts';
import { LinkedQueue } from '../linked-queue.ts';
import type { SeenUserClasses } from '../seen-user-classes.ts';
import { Dispatcher } from './dispatcher.ts';
import { ExchangeLog } from './exchanges.ts';
import { explainDevice } from './explain.ts';
import { Leases } from './leases.ts';
import type { Arrival6 } from './link.ts';
import { Policy } from './policy.ts';
import { Inventory, Table } from './table.ts';

const MOST_OFFERS_LAPSED = 5000;
const MOST_LOST_RELAYS = 20;
const LOST_RELAY_MS = 600_000;
const DUID = 'duid';

export interface ServerDependencies {
  readonly stored: Pick<EngineState, 'leases' | 'identities'>;
  readonly journal: Journal;
  readonly names: NameService;
  readonly userClasses: SeenUserClasses;
  readonly time: () => Time;
  readonly count: (counter: string) => void;
}

/** A DHCPv6 server, less its sockets, clocks and timers. It answers nobody until it is configured. */
export class Dhcp6Server {
  readonly #journal: Journal;
  readonly #time: () => Time;
  readonly #table: Table;
  readonly #leases: Leases;
  readonly #dispatcher: Dispatcher;
  readonly #exchanges: ExchangeLog;
  readonly #jumps: JumpDetector;
  /** Link addresses that no subnet holds, each with when it was last heard. */
  readonly #lostRelays = new LinkedQueue<string, { address: string; at: number }>();
  readonly #ownDuid: { value: string; isStored: boolean };
  #duid: Uint8Array = new Uint8Array();
  #configuredDuid: string | undefined;
  #isSliceOut = false;

  constructor({ stored, journal, names, userClasses, time, count }: ServerDependencies) {
    const known = stored.identities.find(({ name }) => name === DUID)?.value;
    // RFC 8415 §11.5: a UUID ties it to no interface, so it moves with the database.
    this.#ownDuid = {
      value: known ?? canonicalHex(`0004${randomUUID().replaceAll('-', '')}`) ?? '',
      isStored: known !== undefined,
    };
    this.#journal = journal;
    this.#time = time;
    this.#jumps = new JumpDetector(time());
    this.#table = new Table(journal, new Policy(Config.parse({})));
    this.#leases = new Leases(this.#table, journal, names, stored.leases, time());
    this.#exchanges = new ExchangeLog(count);
    this.#dispatcher = new Dispatcher({
      table: this.#table,
      leases: this.#leases,
      names,
      backlog: new Backlog(journal),
      exchanges: this.#exchanges,
      userClasses,
      serverDuid: () => this.#storedDuid(),
      onNoSubnet: (address) => {
        this.#lostRelays.push(address, { address, at: time().steady });
        this.#lostRelays.trim(MOST_LOST_RELAYS);
      },
    });
  }

  #storedDuid(): Uint8Array {
    const own = this.#ownDuid;
    if (!own.isStored) {
      own.isStored = true;
      this.#journal.put('identities', { name: DUID, value: own.value });
      this.#journal.onUndo(() => (own.isStored = false));
    }
    return this.#duid;
  }

  #chooseDuid(): void {
    this.#duid = parseHex(this.#configuredDuid ?? this.#ownDuid.value) ?? this.#duid;
  }

  configure(config: Config): void {
    this.#configuredDuid = config.dhcp.serverDuid;
    this.#chooseDuid();
    this.#table.inventory = new Inventory(new Policy(config), this.#table, this.#table.inventory);
    this.#leases.reviewAll();
  }

  /** The DUID comes too, so that clients see one server whichever node answers. */
  follow({ put, remove }: Changes): void {
    const time = this.#time();
    for (const address of remove.leases ?? []) this.#leases.follow(String(address), undefined, time);
    for (const lease of put.leases ?? []) this.#leases.follow(lease.address, lease, time);
    if (remove.identities?.includes(DUID)) this.#ownDuid.isStored = false;
    const duid = put.identities?.find(({ name }) => name === DUID);
    if (duid === undefined) return;
    Object.assign(this.#ownDuid, { value: duid.value, isStored: true });
    this.#chooseDuid();
  }

  storedIdentities(): string[] {
    return this.#ownDuid.isStored ? [DUID] : [];
  }

  withdrawOffers(): void {
    this.#table.lapseOffers(Infinity, Infinity);
  }

  receive(packet: Uint8Array, arrival: Arrival6): void {
    this.#dispatcher.receive(packet, arrival, this.#time());
  }

  /** Does a bounded part of what is due, and nothing while the last part waits for the disk. True when more is due. */
  tick(): boolean {
    const time = this.#time();
    if (this.#jumps.check(time) !== 0) this.#leases.reviewAll();
    this.#table.lapseOffers(time.steady, MOST_OFFERS_LAPSED);
    if (this.#isSliceOut || !this.#leases.hasWork(time)) return false;
    this.#leases.runSlice(time);
    this.#isSliceOut = true;
    const finish = (): void => {
      this.#isSliceOut = false;
    };
    this.#journal.afterCommit(finish);
    this.#journal.onUndo(finish);
    return this.#leases.hasWork(time);
  }

  lease(address: string): LeaseRecord | undefined {
    return this.#table.slots.get(address)?.lease;
  }

  /** It may be read slowly while leases change. */
  leases(): Iterable<LeaseRecord> {
    return this.#table.slots.values().map(({ lease }) => lease);
  }

  endLease(address: string): LeaseRecord | undefined {
    return this.#leases.end(address, 'deleted', this.#time());
  }

  adopt(imported: ImportedLease, revision: number): void {
    this.#leases.adopt(imported, revision, this.#time());
  }

  forget(address: string): void {
    this.#leases.forget(address, this.#time());
  }

  setName(address: string, name: LeaseName): void {
    this.#leases.setName(address, name);
  }

  /** Undefined when the request is not about an IPv6 subnet. */
  explain(request: ExplainRequest, names: Pick<NameService, 'explain'>, draft?: Config): Explanation | undefined {
    const live = this.#table.inventory;
    const inventory = draft ? new Inventory(new Policy(draft), this.#table, live) : live;
    const { policy } = inventory;
    const value = parseSpan(request.subnet ?? '')?.first;
    const subnet = request.subnet
      ? policy.subnets.find((each) => each.name === request.subnet || (value !== undefined && each.holds(value)))
      : policy.onlySubnet;
    return subnet && explainDevice(request, subnet, inventory, names, this.#time().steady);
  }

  /** Newest first. */
  exchanges(mac?: string): Exchange[] {
    return this.#exchanges.list(mac);
  }

  activeLeases(): number {
    return this.#table.active;
  }

  pools(): PoolUsage[] {
    const { inventory } = this.#table;
    return inventory.policy.pools.map((pool) => {
      const { size, active, offered, declined } = inventory.stock(pool);
      return { subnet: pool.subnet.name, range: pool.settings.range, size, active, offered, declined };
    });
  }

  alerts(): Alert[] {
    const { inventory } = this.#table;
    const { policy } = inventory;
    const lost = this.#lostRelays
      .values()
      .filter(
        ({ address, at }) =>
          this.#time().steady < at + LOST_RELAY_MS && policy.linkAt(addressValue(address)).length === 0,
      );
    return [
      ...this.pools().map((usage) => poolAlert(usage, policy.poolWarningPercent)),
      ...policy.subnets.map(({ name, pools }) =>
        overflowAlert(
          name,
          pools.reduce((sum, pool) => sum + inventory.stock(pool).overflowed, 0),
        ),
      ),
      ...lost.map(({ address }) => lostRelayAlert(address)),
    ].filter((alert) => alert !== undefined);
  }
}
