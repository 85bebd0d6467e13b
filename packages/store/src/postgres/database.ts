import { PrismaPg } from '@prisma/adapter-pg';
import type { SqlDriverAdapterFactory, SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils';
import { type Database, type Dialect, queuedDatabase } from '../database.ts';
import { PrismaClient as PostgresClient } from '../generated/postgresql/client.ts';
import { Prisma, type PrismaClient } from '../generated/sqlite/client.ts';
import { isPassing, prepareSession, type Session, type Sockets, TAKE_WRITE_LOCK, unavailable } from './connection.ts';
import { storable } from './text.ts';

const READERS = 4;
const WAIT_FOR_CONNECTION_MS = 15_000;

const dialect: Dialect = {
  like: Prisma.raw('ILIKE'),
  members: (list) => Prisma.sql`SELECT json_array_elements_text(${list}::json)`,
  containing: (part) => ({ contains: part.replaceAll('\\', '\\\\'), mode: 'insensitive' }),
};

/** The adapter gives an error of the server's with its SQLSTATE. Any other is trouble with the connection. */
function rethrow(url: string, error: unknown): never {
  const { message, cause } = error as Error & { cause?: { originalCode?: string; originalMessage?: string } };
  if (cause?.originalCode !== undefined && !isPassing(cause.originalCode)) throw error;
  throw unavailable(url, cause?.originalMessage ?? message);
}

/** Wraps the adapter to clean text that PostgreSQL would refuse, and to report an outage as `StoreUnavailable`. */
function guard<Target extends SqlQueryable>(url: string, target: Target): Target {
  const guarded =
    <Result>(run: (query: SqlQuery) => Promise<Result>) =>
    (query: SqlQuery): Promise<Result> =>
      run({ ...query, args: query.args.map(storable) }).catch((error: unknown) => rethrow(url, error));
  target.queryRaw = guarded(target.queryRaw.bind(target));
  target.executeRaw = guarded(target.executeRaw.bind(target));
  return target;
}

function openClient({ url, run }: Session, sockets: Sockets, schema: string, isReader: boolean): PrismaClient {
  const settings = { default_transaction_read_only: String(isReader) };
  const pool = {
    ...sockets.clientConfig(url),
    connectionTimeoutMillis: WAIT_FOR_CONNECTION_MS,
    max: isReader ? READERS : 1,
    onConnect: (client: Parameters<typeof prepareSession>[0]) => prepareSession(client, run, settings),
  };
  const factory = new PrismaPg(pool, { schema });
  const adapter: SqlDriverAdapterFactory = {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const connected = guard(url, await factory.connect());
      const start = connected.startTransaction.bind(connected);
      connected.startTransaction = async (level) =>
        guard(url, await start(level).catch((error: unknown) => rethrow(url, error)));
      return connected;
    },
  };
  return new PostgresClient({ adapter }) as unknown as PrismaClient;
}

/** A query has no deadline of its own. Whoever finds the database gone cuts `sockets`. */
export function openDatabase(session: Session, sockets: Sockets, schema: string): Database {
  const read = openClient(session, sockets, schema, true);
  const writer = openClient(session, sockets, schema, false);
  return queuedDatabase({ read, writer }, dialect, {
    lock: (transaction) => transaction.$executeRawUnsafe(TAKE_WRITE_LOCK),
    isAutomatic: false,
  });
}
