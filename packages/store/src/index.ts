export type { SessionRecord } from './access/sessions.ts';
export type { TokenRecord } from './access/tokens.ts';
export type { UserRecord } from './access/users.ts';
export type { Shared } from './backend.ts';
export type {
  ConfigStore,
  ConfigWriter,
  EntryDelta,
  FileRecord,
  RemovalRecord,
  RevisionRecord,
  StoredEntry,
} from './config/types.ts';
export { ANY_FILE } from './config-file-row.ts';
export { InvalidCursor, StoreError, StoreUnavailable } from './errors.ts';
export type { NodeRecord, RosterReading } from './postgres/roster.ts';
export type { LeaseFilter } from './queries/leases.ts';
export { backUp, checkBackup, restore } from './sqlite/backup.ts';
export { databaseIn } from './sqlite/data-directory.ts';
export { openStore, type Store, type StoreOptions } from './store.ts';
