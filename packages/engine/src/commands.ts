import type {
  Alert,
  AnswerOrigin,
  ClassMatch,
  ClassPreview,
  Config,
  ConflictRecord,
  Exchange,
  ExchangeQuery,
  ExplainRequest,
  Explanation,
  ForwardingStatus,
  Impact,
  ImportedLease,
  LeaseRecord,
  Listener,
  LoggedQuery,
  OtherServer,
  Page,
  PageQuery,
  Resolution,
  SeenUserClass,
  ServedRecord,
  Status,
  UnresolvedHost,
  UpdatedRecordsQuery,
  ZoneAudit,
  ZoneTest,
} from '@leasehold/contract';
import type { ResourceRecord } from '@leasehold/dns';
import type { Adoption, FoundDevice, Occupant, Occupied } from '@leasehold/leases';
import type { AddressPage, Span } from '@leasehold/net';
import type { ConfigStamp } from '@leasehold/store/writer';
import type { Distribution } from './histogram.ts';

/** An expected refusal, with a message for an admin. */
export interface Refusal {
  readonly ok: false;
  readonly reason: 'not-found' | 'invalid' | 'not-possible' | 'unavailable';
  readonly message: string;
  readonly field?: string;
}

export type Outcome<Value> = { readonly ok: true; readonly value: Value } | Refusal;

export function done<Value>(value: Value): Outcome<Value> {
  return { ok: true, value };
}

export function refuse(reason: Refusal['reason'], message: string, field?: string): Refusal {
  return { ok: false, reason, message, field };
}

export type EngineStatus = Omit<Status, 'version' | 'demo' | 'startedAt'>;

export interface Measurements extends Pick<Status, 'activeLeases' | 'counters'> {
  readonly commitSeconds: Distribution;
}

export interface ImportSlice {
  readonly leases: readonly ImportedLease[];
  readonly names: readonly { readonly name: string; readonly records: readonly ResourceRecord[] }[];
}

export type AdoptionCounts = Record<Adoption | 'names', number>;

export interface Applied {
  /** Their state after an attempt to open each. */
  readonly listeners: Listener[];
  /** Whom the change affected, if that was asked for. */
  readonly impact: Impact[];
}

/** Some of a zone's records, and the number by which to ask for the next. */
export interface ZonePart {
  readonly records: ServedRecord[];
  readonly reading: number;
  readonly isLast: boolean;
}

export interface UpdatedRecords extends UpdatedRecordsQuery {
  readonly zone: string;
  readonly name: string;
}

export interface DnsCommands {
  /** Answers a query, in wire format, as for a client over TCP that may have its questions forwarded. */
  lookUp(query: Uint8Array): Promise<AnswerOrigin & { reply: Uint8Array }>;
  dnsStatus(): Promise<ForwardingStatus>;
  /** Gives the number of answers that it held. */
  emptyDnsCache(): Promise<number>;
  /** Newest first. Empty unless `dns.queryLog` is on. `q` searches the name, the client and the device. */
  recentQueries(query: PageQuery): Promise<Page<LoggedQuery>>;
}

export interface AddressCommands {
  occupiedIn(span: Span): Promise<Occupied>;
  /** For each address, its active or declined lease, and that of a delegated prefix which holds it. */
  occupantsAt(addresses: readonly string[]): Promise<Occupant[][]>;
  /**
   * Gives the lowest `count` of the candidates that no client has or is offered, or as many as there are. No client gets
   * them until they are released or reserved.
   */
  holdAddresses(candidates: readonly AddressPage[], count: number): Promise<string[]>;
  releaseAddresses(addresses: readonly string[]): Promise<void>;
}

export interface SightingCommands {
  /** An address at which a sweep has found a device is leased last. `gone` are those that no longer count. */
  changeFound(found: readonly FoundDevice[], gone: readonly string[]): Promise<void>;
}

/** What the API's thread can ask of the engine's. A change resolves once it is on disk. */
export interface EngineCommands extends AddressCommands, SightingCommands, DnsCommands {
  /** Puts a valid document in force. It costs little if the document shares its unchanged entries with the last. */
  applyConfig(config: Config, stamp: ConfigStamp, withImpact?: boolean): Promise<Applied>;
  /** Whom a valid document would affect. */
  previewConfig(config: Config): Promise<Impact[]>;
  status(): Promise<EngineStatus>;
  /** Cheap however large the site is. */
  measurements(): Promise<Measurements>;

  endLease(address: string, by: string): Promise<Outcome<LeaseRecord>>;
  renameLease(address: string, name: string, by: string): Promise<Outcome<LeaseRecord>>;
  /** The active leases of addresses, in both families, of the device whose lease this is. */
  deviceLeases(address: string): Promise<Outcome<LeaseRecord[]>>;
  /** `draft` is the validated `request.config`. */
  explain(request: ExplainRequest, draft?: Config): Promise<Outcome<Explanation>>;
  /** Newest first. */
  exchanges(query: ExchangeQuery): Promise<Page<Exchange>>;
  previewClass(match: ClassMatch): Promise<ClassPreview>;
  userClasses(): Promise<SeenUserClass[]>;
  findServers(interfaceName: string): Promise<Outcome<OtherServer[]>>;

  /** Stores imported leases and names under that revision. With no revision, it only counts what it would store. */
  adopt(slice: ImportSlice, revision: number | undefined): Promise<AdoptionCounts>;
  /** The highest revision that any imported lease in memory is marked with. */
  latestImport(): Promise<number>;
  /** Drops the leases that came with later revisions, unless their clients have renewed with us. */
  forgetImports(after: number): Promise<void>;

  resolveConflict(id: string, resolution: Resolution, by: string): Promise<Outcome<ConflictRecord>>;
  deleteNameRule(device: string): Promise<Outcome<null>>;

  /** With `ownersIn`, the owner of a record at any other address is neither shown nor searched. */
  servedRecords(zone: string, query: PageQuery, ownersIn?: readonly Span[]): Promise<Outcome<Page<ServedRecord>>>;
  /** Those of the addresses whose static host has a name that does not resolve to it. */
  unresolvedHosts(addresses: readonly string[]): Promise<UnresolvedHost[]>;
  /** Begins to read a whole built-in zone, or goes on. Every reading that has begun must be ended. */
  readZone(zone: string, reading?: number): Promise<Outcome<ZonePart>>;
  endZoneReading(reading: number): Promise<void>;
  /** Gives what was deleted, in words. */
  deleteUpdatedRecords(records: UpdatedRecords, by: string): Promise<Outcome<string>>;
  testZone(zone: string): Promise<Outcome<ZoneTest>>;
  auditZone(zone: string): Promise<Outcome<ZoneAudit>>;
  lastAudit(zone: string): Promise<Outcome<ZoneAudit>>;
}

/** The changes that the engine reports to the API's thread. They are sent in small groups, after their commit. */
export interface EngineEvents {
  readonly leases: readonly LeaseRecord[];
  readonly conflicts: readonly ConflictRecord[];
  /** Every current alert, when the set has changed. */
  readonly alerts?: readonly Alert[];
  /** Some leases were left out, because they came faster than anyone could read them. */
  readonly overflowed: boolean;
}
