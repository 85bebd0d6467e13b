/**
 * What the engine holds in memory and the store keeps on disk. Records are plain, immutable and
 * cheap to pass between threads. Times are milliseconds since 1970; bytes are hexadecimal with colons.
 */
import type { AuditEntry } from '../api/accounts.ts';
import type { ConflictAction, ConflictOutcome, ConflictParty, ConflictStatus, NameEvent } from '../api/conflicts.ts';
import type { DnsStatus, LeaseEnding, LeaseState } from '../api/leases.ts';
import type { ConflictPolicy } from '../config/naming.ts';

/** The latest lease of an address. It stays after it ends, so that its client can come back to it. */
export interface LeaseRecord {
  readonly address: string;
  /** Of a delegated prefix. */
  readonly prefixLength: number | null;
  readonly hardwareType: number;
  readonly mac: string | null;
  /** For IPv6, the IAID and the DUID, as an IPv4 client would send them (RFC 4361 §6.1). */
  readonly clientId: string | null;
  /** Option 12, or else the name in `clientFqdn`. */
  readonly hostname: string | null;
  /** The name in option 81 or 39, as sent. For an imported lease, the name that the other server gave. */
  readonly clientFqdn: string | null;
  /** That option's S (1) and N (4) flags. Null when the client sent no such option. */
  readonly fqdnFlags: number | null;
  readonly state: LeaseState;
  readonly startedAt: number;
  readonly renewedAt: number;
  readonly expiresAt: number;
  readonly subnet: string;
  readonly pool: string | null;
  readonly reserved: boolean;
  readonly overflowed: boolean;
  readonly classes: readonly string[];
  readonly userClasses: readonly string[];
  readonly vendorClass: string | null;
  readonly interface: string | null;
  readonly relay: string | null;
  readonly circuitId: string | null;
  readonly remoteId: string | null;
  /** The whole of option 82, so that a renewal which passes no relay is in the same classes. */
  readonly relayInformation: string | null;
  readonly fqdn: string | null;
  /** When the device began to ask for the name that it asks for. Null in a lease of version 0.1.0, until it is renewed. */
  readonly claimedAt: number | null;
  readonly dnsStatus: DnsStatus;
  readonly dnsError: string | null;
  /** The revision of the import that brought it, until its client has renewed with us. */
  readonly importedIn: number | null;
}

/** Written when a client's time at an address ends. */
export interface TenureRecord
  extends Pick<LeaseRecord, 'address' | 'mac' | 'clientId' | 'hostname' | 'fqdn' | 'subnet' | 'startedAt'> {
  readonly endedAt: number;
  readonly ending: LeaseEnding;
}

export interface UserClassRecord {
  /** Text, or bytes after "0x". */
  readonly value: string;
  readonly firstSeen: number;
  readonly lastSeen: number;
  readonly lastMac: string | null;
}

/**
 * What DNS is known to hold for one side of a binding.
 * `attempted`: an update may have been applied. `held`: an external server confirmed it.
 * `served`: a built-in zone derives it from this row. `skipped`: the records there are not ours to write.
 * `yielded`: another updater changed our records, and they are left so until the client renews.
 */
export type Publication = 'none' | 'attempted' | 'held' | 'served' | 'skipped' | 'yielded';

/**
 * `holder`: has the name. `superseded`: has it, but the A record is at another address of the client.
 * `waiting`: lost the name and has no other. `ended`: a tombstone, until its records are gone.
 */
export type BindingRole = 'holder' | 'superseded' | 'waiting' | 'ended';

/** One client's claim to one name at one address: what DNS should hold, and what it is known to hold. */
export interface BindingRecord {
  readonly id: number;
  readonly fqdn: string;
  /** Differs from `fqdn` after a conflict renamed the client. */
  readonly requestedFqdn: string;
  readonly address: string;
  readonly role: BindingRole;
  readonly hardwareType: number;
  readonly mac: string | null;
  readonly clientId: string | null;
  readonly hostname: string | null;
  readonly subnet: string;
  readonly classes: readonly string[];
  /**
   * What entitles it to the name. `reservation`: a reserved name with no lease. `reserved-lease`: with one.
   * `rule`: an admin named the device. `transfer`: an admin gave it the name that it asked for.
   */
  readonly origin: 'lease' | 'rule' | 'transfer' | 'reserved-lease' | 'reservation';
  readonly onConflict: ConflictPolicy;
  /** True until its record has been written. After that it never takes the name back from a foreign owner. */
  readonly mayTakeOver: boolean;
  /** The device whose identity the owner record holds: this client, unless it shares another's name. */
  readonly owner: string;
  /** An owner format; for `key`, followed by its protocol and algorithm: `key/255/0`. */
  readonly ownerRecord: string;
  readonly ttlSeconds: number;
  /** False when the client writes its own A record. */
  readonly wantsForward: boolean;
  readonly forward: Publication;
  readonly forwardZone: string | null;
  readonly reverse: Publication;
  readonly reverseZone: string | null;
  readonly conflictId: string | null;
  /** The date of the claim, or of the admin's rule, by which it ranks among the claims to its name. */
  readonly since: number;
}

export interface PartyRecord extends Readonly<Omit<ConflictParty, 'lastSeen' | 'classes' | 'maker'>> {
  readonly classes: readonly string[];
  readonly lastSeen: number | null;
}

export interface ConflictRecord {
  readonly id: string;
  readonly fqdn: string;
  readonly status: ConflictStatus;
  readonly outcome: ConflictOutcome;
  readonly summary: string;
  readonly holder: PartyRecord;
  readonly claimant: PartyRecord;
  readonly resolution: { readonly action: ConflictAction; readonly by: string; readonly at: number } | null;
  readonly count: number;
  readonly firstSeen: number;
  readonly lastSeen: number;
}

export interface NameEventRecord extends Readonly<Omit<NameEvent, 'at'>> {
  readonly at: number;
}

export interface AuditRecord extends Omit<AuditEntry, 'id' | 'at'> {
  readonly at: number;
}

export interface NameRuleRecord {
  readonly device: string;
  readonly mac: string | null;
  readonly fqdn: string | null;
  /** The admin gave only the first label of `fqdn`. Null in a rule of version 0.1.0, until naming sets it. */
  readonly followsDomain: boolean | null;
  readonly sameAs: string | null;
  /** A name that an admin transferred to the device. */
  readonly transferred: string | null;
  /** It is about one of several guests that share a hardware address, as every rule of version 0.1.0 was. */
  readonly clientIdOnly: boolean | null;
  readonly by: string;
  readonly at: number;
}

/** Everything that accepted RFC 2136 updates have put at one name of a built-in zone. */
export interface UpdatedNameRecord {
  readonly name: string;
  readonly zone: string;
  /** `data` is the uncompressed RDATA, in Base64. */
  readonly records: readonly { readonly type: number; readonly ttlSeconds: number; readonly data: string }[];
}

/** What an update found at a name that a client wants, when that was not ours to replace. */
export interface OccupiedNameRecord {
  readonly name: string;
  readonly zone: string;
  /** Empty when the name is in use, but has no address, alias or owner record. */
  readonly records: UpdatedNameRecord['records'];
  /** When these records replaced those of our client, or else zero. Only a later claim may take the name back. */
  readonly since: number;
}

/** The servers that an external zone's names were written to. When they change, the names are written again. */
export interface ZoneServersRecord {
  readonly zone: string;
  readonly servers: string;
}

export interface ZoneSerialRecord {
  readonly zone: string;
  readonly serial: number;
}

/** What the server has made up about itself, and must keep: its DUID. */
export interface IdentityRecord {
  readonly name: string;
  readonly value: string;
}
