import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { type Database, type Dialect, queuedDatabase } from '../database.ts';
import { Prisma, PrismaClient } from '../generated/sqlite/client.ts';
import { driverCause, guardAdapter } from '../guard-adapter.ts';
import { withAddressFunction } from './address-function.ts';
import { BUSY_TIMEOUT_MS, errorCode, SMALL_CACHE, SYNC_EVERY_COMMIT } from './connection.ts';
import { asUnavailable } from './failures.ts';

/** SQLite blocks the thread while it waits for a lock, so the API waits in short turns, and answers others in between. */
const BLOCKING_WAIT_MS = 20;

const dialect: Dialect = {
  like: Prisma.raw('LIKE'),
  members: (list) => Prisma.sql`SELECT value FROM json_each(${list})`,
  field: (object, name) => Prisma.sql`(${object} ->> ${name})`,
  isWithin: (address, ranges) => Prisma.sql`is_within(${address}, ${ranges.join(' ')})`,
  containing: (contains) => ({ contains }),
};

async function openClient(path: string, pragma: string): Promise<PrismaClient> {
  const factory = new PrismaBetterSqlite3({ url: path, fileMustExist: true, timeout: BLOCKING_WAIT_MS });
  const adapter = guardAdapter(withAddressFunction(factory), {
    translate: (error) => asUnavailable(driverCause(error) ?? error, path) ?? error,
    mayRetry: (error, waitedMs) =>
      errorCode(driverCause(error)).startsWith('SQLITE_BUSY') && waitedMs < BUSY_TIMEOUT_MS,
  });
  const client = new PrismaClient({ adapter });
  await client.$executeRawUnsafe(pragma);
  await client.$executeRawUnsafe(SMALL_CACHE);
  return client;
}

/**
 * Opens one client for reads and one for writes. A client has one connection, so a read on the writer's would join its
 * open transaction.
 */
export async function openDatabase(path: string): Promise<Database> {
  const read = await openClient(path, 'PRAGMA query_only = ON');
  const writer = await openClient(path, SYNC_EVERY_COMMIT);
  // Prisma's BEGIN is deferred. Had we read first, a lease committed meanwhile would make our write fail.
  return queuedDatabase({ read, writer }, dialect, {
    lock: (transaction) => transaction.$executeRaw`DELETE FROM "Migration" WHERE 0`,
    isAutomatic: true,
  });
}
