import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { type Prisma, PrismaClient } from './generated/client.ts';
import { BUSY_TIMEOUT_MS, SYNC_EVERY_COMMIT } from './sqlite/connection.ts';

export type Transaction = Prisma.TransactionClient;

export interface Database {
  /** Sees only what is committed, and cannot write. */
  readonly read: PrismaClient;
  /**
   * One transaction, synced, after those asked for before it. No lease is acknowledged while it is
   * open, so keep it short, and await nothing inside it but its own queries.
   */
  write<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const LONGEST_TRANSACTION_MS = 300_000;

async function openClient(url: string, pragma: string): Promise<PrismaClient> {
  const adapter = new PrismaBetterSqlite3({ url, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  const client = new PrismaClient({ adapter });
  await client.$executeRawUnsafe(pragma);
  return client;
}

/** A client has one connection, where every query would join whatever transaction is open. Hence two, and a queue. */
export async function openDatabase(path: string): Promise<Database> {
  const read = await openClient(path, 'PRAGMA query_only = ON');
  const writer = await openClient(path, SYNC_EVERY_COMMIT);
  let queue: Promise<unknown> = Promise.resolve();

  function transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return writer.$transaction(
      async (transaction) => {
        // Prisma's BEGIN is deferred. Had we read first, a lease committed meanwhile would make our write fail.
        await transaction.$executeRaw`DELETE FROM "Migration" WHERE 0`;
        return work(transaction);
      },
      { timeout: LONGEST_TRANSACTION_MS, maxWait: LONGEST_TRANSACTION_MS },
    );
  }

  return {
    read,
    write(work) {
      const result = queue.then(() => transact(work));
      queue = result.catch(() => {});
      return result;
    },
    async close() {
      await queue;
      await Promise.all([read.$disconnect(), writer.$disconnect()]);
    },
  };
}
