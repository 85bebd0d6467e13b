import type {
  AuditRecord,
  BindingRecord,
  ConflictRecord,
  IdentityRecord,
  LeaseRecord,
  NameEventRecord,
  NameRuleRecord,
  OccupiedNameRecord,
  TenureRecord,
  UpdatedNameRecord,
  UserClassRecord,
  ZoneSerialRecord,
  ZoneServersRecord,
} from './records.ts';

/** The tables that the engine loads at start and alone may change. */
export interface Tables {
  leases: LeaseRecord;
  userClasses: UserClassRecord;
  bindings: BindingRecord;
  conflicts: ConflictRecord;
  nameRules: NameRuleRecord;
  occupiedNames: OccupiedNameRecord;
  updatedNames: UpdatedNameRecord;
  zoneSerials: ZoneSerialRecord;
  zoneServers: ZoneServersRecord;
  identities: IdentityRecord;
}

/** The tables that the engine only adds to. Retention prunes them. */
export interface Logs {
  tenures: TenureRecord;
  nameEvents: NameEventRecord;
  auditEntries: AuditRecord;
}

export type RowKey = string | number;

export const rowKey: { readonly [Table in keyof Tables]: (record: Tables[Table]) => RowKey } = {
  leases: (lease) => lease.address,
  userClasses: (seen) => seen.value,
  bindings: (binding) => binding.id,
  conflicts: (conflict) => conflict.id,
  nameRules: (rule) => rule.device,
  occupiedNames: (occupied) => occupied.name,
  updatedNames: (updated) => updated.name,
  zoneSerials: (serial) => serial.zone,
  zoneServers: (written) => written.zone,
  identities: (identity) => identity.name,
};

export type EngineState = { [Table in keyof Tables]: Tables[Table][] };

/** One transaction. A key stands at most once in a table's `put` and `remove` together. */
export interface Batch {
  readonly put: Partial<EngineState>;
  readonly remove: { [Table in keyof Tables]?: RowKey[] };
  readonly append: { [Log in keyof Logs]?: Logs[Log][] };
}

/** What another node has committed. A part that follows it changes memory alone, and records nothing. */
export type Changes = Pick<Batch, 'put' | 'remove'>;

/** The keys of the rows that a part holds in memory. */
export type HeldKeys = { [Table in keyof Tables]?: Iterable<RowKey> };

/**
 * How the engine's parts make a change durable. Change memory at once, record the change here with
 * the way to take it back, and do whatever the outside world can see in `afterCommit`.
 *
 * Everything recorded in one synchronous run of code is in one transaction. When a commit fails, its
 * undo steps and those of all later changes run, newest first, and their `afterCommit` steps never do.
 */
export interface Journal {
  /** Identifies the transaction that a change made now would join. */
  readonly transaction: number;
  put<Table extends keyof Tables>(table: Table, record: Tables[Table]): void;
  remove(table: keyof Tables, key: RowKey): void;
  append<Log extends keyof Logs>(log: Log, record: Logs[Log]): void;
  /** An undo step restores memory only. It must not record anything. */
  onUndo(undo: () => void): void;
  /** Runs, never synchronously, once everything recorded so far is on disk. */
  afterCommit(step: () => void): void;
}
