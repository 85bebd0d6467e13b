import type { HistoryQuery, Page, Tenure } from '@leasehold/contract';
import { type AuditLog, auditLogRepository } from './access/audit-log.ts';
import { type Sessions, sessionRepository } from './access/sessions.ts';
import { type Tokens, tokenRepository } from './access/tokens.ts';
import { type Users, userRepository } from './access/users.ts';
import { configStore } from './config/config-store.ts';
import type { ConfigStore } from './config/types.ts';
import { type Database, openDatabase } from './database.ts';
import { pruneHistory } from './prune.ts';
import { listHistory } from './queries/history.ts';
import { type LeaseQueries, leaseQueries } from './queries/leases.ts';
import { type ConflictQueries, conflictQueries, type NameQueries, nameQueries } from './queries/names.ts';
import { openDataDirectory } from './sqlite/data-directory.ts';
import { readMigrations } from './sqlite/migrate.ts';

/** The database as the API's thread sees it. The engine's tables are read here, and changed only through the engine. */
export interface Store {
  readonly databasePath: string;
  readonly database: Database;
  readonly config: ConfigStore;
  readonly leases: LeaseQueries;
  readonly conflicts: ConflictQueries;
  readonly names: NameQueries;
  readonly history: {
    list(query: HistoryQuery): Promise<Page<Tenure>>;
    prune(before: number): Promise<number>;
  };
  readonly users: Users;
  readonly sessions: Sessions;
  readonly tokens: Tokens;
  readonly auditLog: AuditLog;
  close(): Promise<void>;
}

export interface StoreOptions {
  /** For a command that may run while the server does: takes no lock, and neither creates nor migrates. */
  readonly besideServer?: boolean;
}

/** Throws a `StoreError` when the directory or its database cannot be used. */
export async function openStore(dataDir: string, { besideServer = false }: StoreOptions = {}): Promise<Store> {
  const directory = openDataDirectory(dataDir, readMigrations(), !besideServer);
  const database = await openDatabase(directory.databasePath);
  return {
    databasePath: directory.databasePath,
    database,
    config: configStore(database),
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
    async close() {
      await database.close();
      directory.release();
    },
  };
}
