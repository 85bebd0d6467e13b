import type { Checkup } from '@leasehold/contract';
import type { Database } from './database.ts';
import type { Session } from './postgres/connection.ts';
import type { Mailbox } from './postgres/mailbox.ts';
import type { Roster } from './postgres/roster.ts';

/** The parts of the store that exist only on PostgreSQL, which several nodes share. */
export interface Shared {
  /** A random id of this process, by which it holds a term and receives messages. */
  readonly run: string;
  readonly roster: Roster;
  readonly mailbox: Mailbox;
  /** Notices arrive on the roster's connection, which every use of the roster reopens if it has been lost. */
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
  /** Gives a handle on the database whose writes fail unless this node is still the active one. */
  readonly fenced: () => Promise<Database>;
  /** Writes a consistent snapshot as an SQLite file. Leases go on being stored meanwhile. */
  readonly backUp: (destination: string) => Promise<void>;
  readonly close: () => Promise<void>;
}
