import type { Checkup } from '@leasehold/contract';
import type { Database } from './database.ts';
import type { Session } from './postgres/connection.ts';
import type { Mailbox } from './postgres/mailbox.ts';
import type { Roster } from './postgres/roster.ts';

/** What only a database that nodes share has. */
export interface Shared {
  /** Names this process as the holder of a term, and as the recipient of mail. */
  readonly run: string;
  readonly roster: Roster;
  readonly mailbox: Mailbox;
  /** Notices come while the roster's connection is open, which each use of the roster sees to. */
  subscribe(listener: { onMail(): void; onNotice(notice: string): void }): void;
  /** Fails whatever is waiting for a database that has gone. */
  abandonQueries(reason: string): void;
  checkDurability(): Promise<Checkup[]>;
}

/** Where the engine finds the database, already migrated. */
export type StoreLocation = { readonly databasePath: string } | Session;

/** One kind of database, opened. */
export interface Backend {
  readonly location: StoreLocation;
  readonly database: Database;
  readonly shared?: Shared;
  /** The database as only the active node may write to it. */
  readonly fenced: () => Promise<Database>;
  /** A copy of one moment, as an SQLite file. Leases are stored meanwhile. */
  readonly backUp: (destination: string) => Promise<void>;
  readonly close: () => Promise<void>;
}
