import type { Page, Tenure } from '@leasehold/contract';
import { type AuditLog, auditLogRepository } from './access/audit-log.ts';
import { type Sessions, sessionRepository } from './access/sessions.ts';
import { type Tokens, tokenRepository } from './access/tokens.ts';
import { type Users, userRepository } from './access/users.ts';
import type { Backend } from './backend.ts';
import { configStore } from './config/config-store.ts';
import type { ConfigStore } from './config/types.ts';
import { readMigrations } from './migrations.ts';
import { type OwnedRows, ownedRows } from './monitoring/owned-rows.ts';
import { type SeriesStore, seriesStore } from './monitoring/series.ts';
import { pruneHistory } from './prune.ts';
import { type HistoryFilter, listHistory } from './queries/history.ts';
import { type LeaseQueries, leaseQueries } from './queries/leases.ts';
import { type ConflictQueries, conflictQueries, type NameQueries, nameQueries } from './queries/names.ts';
import { backUp } from './sqlite/backup.ts';
import { openDataDirectory } from './sqlite/data-directory.ts';
import { openDatabase } from './sqlite/database.ts';
import { removeNote } from './sqlite/notes.ts';
import { type KnownDevices, knownDeviceRepository } from './sweeps/known-devices.ts';
import { type Sightings, sightingRepository } from './sweeps/sightings.ts';
import { type StoredSweeps, sweepRepository } from './sweeps/sweeps.ts';

/** The database as the API's thread sees it. The engine's tables are read here, and changed only through the engine. */
export interface Store extends Omit<Backend, 'fenced'> {
  readonly config: ConfigStore;
  readonly leases: LeaseQueries;
  readonly conflicts: ConflictQueries;
  readonly names: NameQueries;
  readonly history: {
    list(query: HistoryFilter): Promise<Page<Tenure>>;
    prune(before: number): Promise<number>;
  };
  readonly users: Users;
  readonly sessions: Sessions;
  readonly tokens: Tokens;
  readonly auditLog: AuditLog;
  readonly series: SeriesStore;
  readonly webhookEvents: OwnedRows;
  readonly raisedAlerts: OwnedRows;
  readonly sweeps: StoredSweeps;
  readonly sightings: Sightings;
  readonly knownDevices: KnownDevices;
}

export interface StoreOptions {
  /** With it the data is in PostgreSQL, and the directory holds only backups. */
  readonly databaseUrl?: string | undefined;
  /** For a command that may run while the server does: takes no lock, and neither creates nor migrates. */
  readonly besideServer?: boolean;
}

async function openSqlite(dataDir: string, isServer: boolean): Promise<Backend> {
  const directory = openDataDirectory(dataDir, readMigrations('sqlite'), isServer);
  const { databasePath } = directory;
  // A server on the file makes it the site's database again.
  if (isServer) removeNote(dataDir, 'moved');
  const database = await openDatabase(databasePath);
  return {
    location: { databasePath },
    database,
    fenced: async () => database,
    backUp: (destination) => backUp(databasePath, destination),
    async close() {
      await database.close();
      directory.release();
    },
  };
}

/** Throws a `StoreError` when the directory or the database cannot be used. On SQLite, nothing of PostgreSQL is loaded. */
export async function openStore(dataDir: string, { databaseUrl, besideServer }: StoreOptions = {}): Promise<Store> {
  const { fenced, ...backend } =
    databaseUrl === undefined
      ? await openSqlite(dataDir, !besideServer)
      : await (await import('./open-postgres.ts')).openPostgres(databaseUrl, dataDir, !besideServer);
  const { database } = backend;
  return {
    ...backend,
    config: configStore(database, fenced),
    leases: leaseQueries(database),
    conflicts: conflictQueries(database),
    names: nameQueries(database),
    history: {
      list: (query) => listHistory(database, query),
      prune: (before) => pruneHistory(database, before),
    },
    users: userRepository(database),
    sessions: sessionRepository(database),
    tokens: tokenRepository(database),
    auditLog: auditLogRepository(database),
    series: seriesStore(database),
    webhookEvents: ownedRows(database, 'WebhookEvent'),
    raisedAlerts: ownedRows(database, 'RaisedAlert'),
    sweeps: sweepRepository(database),
    sightings: sightingRepository(database),
    knownDevices: knownDeviceRepository(database),
  };
}
