import type {
  Changes,
  EngineState,
  HeldKeys,
  Journal,
  LeaseSource,
  NameEventRecord,
  PartyRecord,
} from '@leasehold/contract';
import type { LocalZones } from '@leasehold/dns';
import { type Identity, leasesOfDevice } from '@leasehold/leases';
import { type Binding, isWritten, needsForward, unpublished } from './binding.ts';
import { BindingTable, type Changed } from './binding-table.ts';
import { ConflictTable } from './conflict-table.ts';
import type { Facts } from './facts.ts';
import { RowTable } from './row-table.ts';
import { Rules } from './rules.ts';
import type { Site } from './site.ts';

export interface StateDependencies {
  readonly stored: Pick<EngineState, 'bindings' | 'conflicts' | 'nameRules' | 'occupiedNames' | 'zoneServers'>;
  readonly journal: Journal;
  /** A function, because the zones are built on top of the records that naming derives. */
  readonly localZones: () => LocalZones;
  /** A function, because DHCP is built on top of naming. */
  readonly leases: () => LeaseSource;
}

export interface Failure {
  readonly side: 'forward' | 'reverse';
  readonly message: string;
  /** Undefined when no server answered. */
  readonly rcode: number | undefined;
}

/** All of naming's state, and the marks that say what must be worked out again. */
export class NameState implements Facts {
  site: Site;
  readonly bindings: BindingTable;
  readonly conflicts: ConflictTable;
  readonly rules: Rules;
  readonly occupied: RowTable<'occupiedNames'>;
  readonly zoneServers: RowTable<'zoneServers'>;

  /** Addresses whose claim may have changed, each with the reason for the timeline, if one is known. */
  readonly markedAddresses = new Map<string, string | undefined>();
  /** Names that may now be due to somebody else. */
  readonly markedNames = new Set<string>();
  /** What has changed since built-in zones and the leases' statuses were last brought into line. */
  readonly touchedNames = new Set<string>();
  readonly touchedAddresses = new Set<string>();
  /** Names in external zones that somebody else may have taken or left. */
  readonly rechecks = new Set<string>();
  /** By binding id: the last attempt, while it failed. */
  readonly failures = new Map<number, Failure>();
  /** Ids of bindings whose records were in DNS when last seen, and are only being asserted again. */
  readonly reasserted = new Set<number>();

  readonly #dependencies: Omit<StateDependencies, 'stored'>;
  readonly #onWork: (changed: { names: Iterable<string>; addresses: Iterable<string> }) => void;

  /** `onWork` is told of the names and addresses that may have work in an external zone. */
  constructor(
    site: Site,
    { stored, journal, localZones, leases }: StateDependencies,
    onWork: (changed: Record<keyof Changed, Iterable<string>>) => void,
  ) {
    this.site = site;
    this.bindings = new BindingTable(stored.bindings, journal, ({ names, addresses }) =>
      onWork({ names: names.keys(), addresses: addresses.keys() }),
    );
    this.conflicts = new ConflictTable(stored.conflicts, journal);
    this.rules = new Rules(stored.nameRules, journal);
    this.occupied = new RowTable('occupiedNames', stored.occupiedNames, journal);
    this.zoneServers = new RowTable('zoneServers', stored.zoneServers, journal);
    this.#dependencies = { journal, localZones, leases };
    this.#onWork = onWork;
  }

  get localZones(): LocalZones {
    return this.#dependencies.localZones();
  }

  get leases(): LeaseSource {
    return this.#dependencies.leases();
  }

  follow(changes: Changes): void {
    const tables = [this.bindings, this.conflicts.rows, this.rules.rows, this.occupied, this.zoneServers];
    for (const table of tables) table.follow(changes);
  }

  heldKeys(): HeldKeys {
    return {
      bindings: this.bindings.all().map(({ id }) => id),
      conflicts: this.conflicts.rows.keys(),
      nameRules: this.rules.rows.keys(),
      occupiedNames: this.occupied.keys(),
      zoneServers: this.zoneServers.keys(),
    };
  }

  /** Drops what is not stored, and so would go stale while another node does the work. */
  forgetWork(): void {
    const marks = [this.markedAddresses, this.markedNames, this.touchedNames, this.touchedAddresses];
    for (const work of [...marks, this.rechecks, this.failures, this.reasserted]) work.clear();
  }

  mark(address: string, why?: string): void {
    this.markedAddresses.set(address, this.markedAddresses.get(address) ?? why);
  }

  /** Marks every lease of the device. */
  markDevice(identity: Identity, why?: string): void {
    const { leases } = this;
    for (const address of leases.sharing(identity)) {
      const lease = leases.requestAt(address);
      for (const each of lease ? leasesOfDevice(lease, leases) : []) this.mark(each.address, why);
    }
  }

  /** Has the servers of an external zone asked who has the name now. */
  recheck(fqdn: string): void {
    if (this.site.zones.forName(fqdn)?.external !== true) return;
    this.rechecks.add(fqdn);
    this.#onWork({ names: [fqdn], addresses: [] });
  }

  /** Has built-in zones and the lease's status brought into line with the binding. */
  touch({ fqdn, address }: Binding): void {
    this.touchedNames.add(fqdn);
    this.touchedAddresses.add(address);
  }

  /** Stores the binding, or drops it when it is a tombstone with nothing left to remove. */
  save(binding: Binding): Binding {
    this.touch(binding);
    if (binding.role === 'ended' && !isWritten(binding.forward) && !isWritten(binding.reverse)) {
      this.bindings.remove(binding);
      this.failures.delete(binding.id);
      this.reasserted.delete(binding.id);
      return binding;
    }

    // Once the PTR is next to be sent, the attempt goes on record with this change.
    const isPtrDue = binding.reverse === 'none' && binding.role !== 'ended' && !needsForward(binding);
    const reverse = isPtrDue ? unpublished(this.site.zones.named(binding.reverseZone)) : binding.reverse;
    const saved = reverse === binding.reverse ? binding : { ...binding, reverse };
    this.bindings.put(saved);
    return saved;
  }

  addToTimeline(
    fqdn: string,
    { mac, address }: Pick<PartyRecord, 'mac' | 'address'>,
    kind: NameEventRecord['kind'],
    detail: string,
    at: number,
  ): void {
    this.#dependencies.journal.append('nameEvents', { fqdn, at, kind, detail, mac, address });
  }
}
