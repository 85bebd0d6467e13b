import { PrismaPg } from '@prisma/adapter-pg';
import { type Database, type Dialect, queuedDatabase } from '../database.ts';
import { PrismaClient as PostgresClient } from '../generated/postgresql/client.ts';
import { Prisma, type PrismaClient } from '../generated/sqlite/client.ts';
import { driverCause, guardAdapter } from '../guard-adapter.ts';
import { prepareSession, type Session, type Sockets, TAKE_WRITE_LOCK } from './connection.ts';
import { failureOfServer, unavailable } from './failures.ts';
import { storable } from './text.ts';

const READERS = 4;
const WAIT_FOR_CONNECTION_MS = 15_000;

const dialect: Dialect = {
  like: Prisma.raw('ILIKE'),
  members: (list) => Prisma.sql`SELECT json_array_elements_text(${list}::json)`,
  field: (object, name) => Prisma.sql`(${object}::json ->> ${name}::text)`,
  isWithin: (address, ranges) => Prisma.sql`EXISTS (
    SELECT FROM unnest(string_to_array(${ranges.join(' ')}, ' ')) AS span
    WHERE ${address}::inet BETWEEN split_part(span, '-', 1)::inet AND split_part(span, '-', 2)::inet)`,
  containing: (part) => ({ contains: part.replaceAll('\\', '\\\\'), mode: 'insensitive' }),
};

/** The adapter gives an error of the server's with its SQLSTATE. Any other is trouble with the connection. */
function translate(url: string, error: unknown): unknown {
  const cause = driverCause(error);
  if (cause === undefined) return unavailable(url, (error as Error).message);
  return failureOfServer(url, cause) ?? error;
}

function openClient({ url, run }: Session, sockets: Sockets, schema: string, isReader: boolean): PrismaClient {
  const settings = { default_transaction_read_only: String(isReader) };
  const pool = {
    ...sockets.clientConfig(url),
    connectionTimeoutMillis: WAIT_FOR_CONNECTION_MS,
    max: isReader ? READERS : 1,
    onConnect: (client: Parameters<typeof prepareSession>[0]) => prepareSession(client, run, settings),
  };
  const adapter = guardAdapter(new PrismaPg(pool, { schema }), {
    translate: (error) => translate(url, error),
    cleanArgument: storable,
  });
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
