export type { SessionRecord } from './access/sessions.ts';
export type { ScopeRecord } from './access/token-scope.ts';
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
export { type DiskSpace, diskSpace, exhausted, formatBytes, requireRoomForBackup } from './disk-space.ts';
export { InvalidCursor, StoreDamaged, StoreError, StoreUnavailable } from './errors.ts';
export { watchFailures } from './failure-reports.ts';
export type { NodeRecord, RosterReading } from './postgres/roster.ts';
export type { HistoryFilter } from './queries/history.ts';
export type { LeaseFilter } from './queries/leases.ts';
export { backUp, checkBackup, writeBackup } from './sqlite/backup.ts';
export { databaseIn, existingDatabase, existingFile } from './sqlite/data-directory.ts';
export { gone, requirePresent } from './sqlite/failures.ts';
export { requireSound } from './sqlite/integrity.ts';
export { hasNote, lossOfDatabase } from './sqlite/notes.ts';
export { isForbidden, ownerAdvice } from './sqlite/private-files.ts';
export { restore } from './sqlite/restore.ts';
export { requireUnlocked } from './sqlite/write-lock.ts';
export { openStore, type Store, type StoreOptions } from './store.ts';
export type { LeaseOfDevice } from './sweeps/known-devices.ts';
export { GONE_AFTER_MS, type Sighting, type SweptAddress, sightingOf, silenceMs } from './sweeps/sightings.ts';
