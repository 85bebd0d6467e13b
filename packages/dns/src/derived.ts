import type { ResourceRecord } from './record.ts';
import type { Update } from './update.ts';

/** The records that built-in zones derive from leases, rather than store. */
export interface DerivedRecords {
  /** When a type is wanted and the name has it, the other types may be left out. */
  at(name: string, wanted?: number): readonly ResourceRecord[];
  /** The A and AAAA records of the zone's static hosts that have the name, which may stand beside hand-made records. */
  staticAt(zone: string, name: string): readonly ResourceRecord[];
  /** Whether any name under this one has records, which makes it exist (RFC 8020 §2). */
  hasBelow(name: string): boolean;
  /** Every name that has records in the zone. It may be read slowly. Undefined marks a place to pause. */
  names(zone: string): Iterable<string | undefined>;
  /** The lease that a record at this name comes from. */
  ownerOf(record: ResourceRecord): { mac: string | null; address: string } | undefined;
}

/** What built-in zones ask of naming. */
export interface LeasedNames {
  /** What is on disk. Queries and transfers see this. */
  readonly committed: DerivedRecords;
  /** With changes that are not yet on disk. Updates are checked against this. */
  readonly current: DerivedRecords;
  /**
   * An accepted update removed a derived record. From now on nothing is derived at the name, in the
   * same transaction; the zone stores whichever of the records it keeps.
   */
  supersede(name: string, now: number): void;
  /** An accepted update changed the name's records, which may free the name or take it. */
  updated(name: string): void;
}

/** What naming asks of built-in zones. */
export interface LocalZones {
  /**
   * Checks the prerequisites against the current records, and gives the RCODE. On success it makes
   * the deletions among stored records, and moves the serial on. It stores no additions: they are
   * derived from the binding, which the caller changes in the same transaction. An update that
   * would add to or delete from a name that has hand-made records is REFUSED.
   */
  applyDerived(update: Update, now: number): number;
  /** Every current record at exactly this name, with no wildcard or alias followed. Of a hand-made name, only those. */
  lookup(name: string): readonly ResourceRecord[];
  /** Whether the configuration has records at this name, or delegates it away. */
  isHandMade(name: string): boolean;
  /** Whether a static host's record of that type, A or AAAA, may stand beside what the configuration has at the name. */
  hasRoomFor(name: string, addressType: number): boolean;
  /** Whether neither the configuration nor an update has put anything at the name, which is in that zone. */
  isUnused(zone: string, name: string): boolean;
  /** Derived records of the zone changed some other way, so its serial moves on. */
  touch(zone: string, now: number): void;
}
