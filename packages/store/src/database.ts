import { oneAtATime } from '@leasehold/net';
import type { Prisma, PrismaClient } from './generated/sqlite/client.ts';

export type Transaction = Prisma.TransactionClient;

/** The SQL that differs between SQLite and PostgreSQL. Text matches ignore ASCII case. */
export interface Dialect {
  readonly like: Prisma.Sql;
  /** A query for the members of a JSON list. */
  members(list: Prisma.Sql): Prisma.Sql;
  /** The text in one field of a JSON object. */
  field(object: Prisma.Sql, name: string): Prisma.Sql;
  /** Whether an address lies in one of the ranges, which are written `first-last` and do not overlap. */
  isWithin(address: Prisma.Sql, ranges: readonly string[]): Prisma.Sql;
  /** A Prisma filter for text that contains `part`. */
  containing(part: string): { contains: string };
}

/** Both clients are generated from one schema, so SQLite's types serve for PostgreSQL's too. */
export interface Database {
  readonly dialect: Dialect;
  /** Sees only what is committed, and cannot write. */
  readonly read: PrismaClient;
  /**
   * One transaction, synced, alone among those of every node. On SQLite no lease is acknowledged while it
   * is open, so keep it short, and await nothing inside it but its own queries.
   */
  write<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  /** The same for one statement. SQLite's lock is then never held while this thread does anything else. */
  execute(statement: Prisma.Sql): Promise<number>;
  close(): Promise<void>;
}

const LONGEST_TRANSACTION_MS = 300_000;

export interface Locking {
  /** What each transaction begins with. */
  readonly lock: (transaction: Transaction) => Promise<unknown>;
  /** Whether a statement that runs alone takes that lock by itself. */
  readonly isAutomatic: boolean;
}

/** Writes go through a queue. */
export function queuedDatabase(
  { read, writer }: Record<'read' | 'writer', PrismaClient>,
  dialect: Dialect,
  { lock, isAutomatic }: Locking,
): Database {
  const inTurn = oneAtATime();

  function transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return writer.$transaction(
      async (transaction) => {
        await lock(transaction);
        return work(transaction);
      },
      { timeout: LONGEST_TRANSACTION_MS, maxWait: LONGEST_TRANSACTION_MS },
    );
  }

  return {
    dialect,
    read,
    write: (work) => inTurn(() => transact(work)),
    execute(statement) {
      const run = (client: Transaction): Promise<number> => client.$executeRaw(statement);
      return inTurn(() => (isAutomatic ? run(writer) : transact(run)));
    },
    async close() {
      // The writes that are queued come first.
      await inTurn(async () => {});
      await Promise.all([read.$disconnect(), writer.$disconnect()]);
    },
  };
}
