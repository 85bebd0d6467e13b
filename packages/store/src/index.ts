export type { SessionRecord } from './access/sessions.ts';
export type { TokenRecord } from './access/tokens.ts';
export type { UserRecord } from './access/users.ts';
export type { ConfigStore, EntryDelta, RevisionRecord, StoredEntry } from './config/types.ts';
export { InvalidCursor, StoreError } from './errors.ts';
export type { LeaseFilter } from './queries/leases.ts';
export { backUp, checkBackup, restore } from './sqlite/backup.ts';
export { databaseIn } from './sqlite/data-directory.ts';
export { openStore, type Store, type StoreOptions } from './store.ts';
