import type { Changes, EngineState, HeldKeys, Journal, NameEventRecord, PartyRecord } from '@leasehold/contract';
import type { LocalZones } from '@leasehold/dns';
import type { ArbiterFacts } from './arbiter.ts';
import { type Binding, type Claim, isWritten, needsForward, unpublished } from './binding.ts';
import { BindingTable, type Changed } from './binding-table.ts';
import { ConflictBook } from './conflict-book.ts';
import { clientParty } from './party.ts';
import { RuleBook } from './rule-book.ts';
import type { Site } from './site.ts';

export interface LedgerDependencies {
  readonly stored: Pick<EngineState, 'bindings' | 'conflicts' | 'nameRules'>;
  readonly journal: Journal;
  /** A function, because the zones are built on top of the records that naming derives. */
  readonly localZones: () => LocalZones;
  readonly lastSeen: (address: string) => number | undefined;
}

export interface Failure {
  readonly side: 'forward' | 'reverse';
  readonly message: string;
  /** Undefined when no server answered. */
  readonly rcode: number | undefined;
}

/** All of naming's state, and the one way in which a binding is changed. */
export class Ledger implements ArbiterFacts {
  site: Site;
  readonly bindings: BindingTable;
  readonly conflicts: ConflictBook;
  readonly rules: RuleBook;
  readonly lastSeen: (address: string) => number | undefined;

  /** What has changed since built-in zones and leases were last brought into line. */
  readonly touchedNames = new Set<string>();
  readonly touchedAddresses = new Set<string>();
  /** Names that lost a holder, and may now go to a client that waits. */
  readonly vacated = new Set<string>();
  /** Names that a stranger has in an external zone, and that are worth another look. */
  readonly rechecks = new Set<string>();
  /** By binding id: the last attempt, while it failed. */
  readonly failures = new Map<number, Failure>();
  /** Ids of bindings whose records were in DNS when last seen, and are only being asserted again. */
  readonly reasserted = new Set<number>();

  readonly #journal: Journal;
  readonly #localZones: () => LocalZones;

  constructor(
    site: Site,
    { stored, journal, localZones, lastSeen }: LedgerDependencies,
    onSettled: (changed: Changed) => void,
  ) {
    this.site = site;
    this.bindings = new BindingTable(stored.bindings, journal, onSettled);
    this.conflicts = new ConflictBook(stored.conflicts, journal);
    this.rules = new RuleBook(stored.nameRules, journal);
    this.lastSeen = lastSeen;
    this.#journal = journal;
    this.#localZones = localZones;
  }

  get localZones(): LocalZones {
    return this.#localZones();
  }

  follow(changes: Changes): void {
    for (const book of [this.bindings, this.conflicts, this.rules]) book.follow(changes);
  }

  heldKeys(): HeldKeys {
    return {
      bindings: this.bindings.all().map(({ id }) => id),
      conflicts: this.conflicts.ids(),
      nameRules: this.rules.devices(),
    };
  }

  /** Drops what is not stored, and so would go stale while another node does the work. */
  forgetWork(): void {
    const { touchedNames, touchedAddresses, vacated, rechecks, failures, reasserted } = this;
    for (const work of [touchedNames, touchedAddresses, vacated, rechecks, failures, reasserted]) work.clear();
  }

  /** Stores the binding, or drops it when it is a tombstone with nothing left to remove. */
  save(binding: Binding): Binding {
    this.touchedNames.add(binding.fqdn);
    this.touchedAddresses.add(binding.address);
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

  /** Adds a line to the name's timeline. */
  tell(
    fqdn: string,
    { mac, address }: Pick<PartyRecord, 'mac' | 'address'>,
    kind: NameEventRecord['kind'],
    detail: string,
    at: number,
  ): void {
    this.#journal.append('nameEvents', { fqdn, at, kind, detail, mac, address });
  }

  partyOf(claim: Claim, fqdn: string | null): PartyRecord {
    return clientParty(claim, fqdn, this.lastSeen(claim.address) ?? null);
  }
}
