/** Brings the database to this release's schema, or refuses it untouched. */
import { StoreError } from '../errors.ts';
import { type Migration, notYetApplied } from '../migrations.ts';
import { Connection, NOW, type Query, type Session, TAKE_WRITE_LOCK } from './connection.ts';
import { SILENCE_MS } from './roster.ts';
import { describeUrl } from './url.ts';

const OLDEST_SERVER = 13;
const LONGEST_STATEMENT_MS = 3_600_000;

/** For work on the whole database, which may take long. */
export function bulkConnection(session: Session): Connection {
  const settings = { idle_in_transaction_session_timeout: '10min' };
  return new Connection(session, { timeoutMs: LONGEST_STATEMENT_MS, settings });
}

export async function appliedMigrations(query: Query): Promise<string[]> {
  // Not `to_regclass`, whose cache may not know of a table that was made while we waited for the lock.
  const found = await query("SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename = 'Migration'");
  const rows = found.length > 0 ? await query<{ name: string }>('SELECT name FROM "Migration" ORDER BY name') : [];
  return rows.map(({ name }) => name);
}

/** Gives the schema that the tables are in. */
export async function checkServer(query: Query, url: string): Promise<string> {
  const [server] = await query<{ version: number; encoding: string; schema: string | null }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS version,
       current_setting('server_encoding') AS encoding, current_schema() AS schema`,
  );
  const refuse = (why: string): StoreError =>
    new StoreError(`The database ${describeUrl(url)} cannot be used: ${why}.`);
  if (!server?.schema)
    throw refuse('this user has no schema in its search_path. Make the user the owner of the database');
  if (server.version < OLDEST_SERVER) throw refuse(`PostgreSQL ${OLDEST_SERVER} or later is needed`);
  if (server.encoding !== 'UTF8') throw refuse(`its encoding is ${server.encoding}. Create it with ENCODING 'UTF8'`);
  return server.schema;
}

export async function requireNoNodes(query: Query, toDo: string): Promise<void> {
  const running = await query<{ name: string }>(
    `SELECT name FROM "Node" WHERE run IS NOT NULL AND "seenAt" > ${NOW} - ${SILENCE_MS} ORDER BY name`,
  );
  if (running.length === 0) return;
  throw new StoreError(
    `Stop every node before you ${toDo}. Still running: ${running.map(({ name }) => name).join(', ')}.`,
  );
}

/** Inside a transaction, which then has the write lock: of nodes that start together, one migrates. */
export async function bringUpToDate(
  query: Query,
  url: string,
  migrations: readonly Migration[],
  backUpBefore: (migration: Migration) => Promise<void>,
): Promise<void> {
  await query(TAKE_WRITE_LOCK);
  const applied = await appliedMigrations(query);
  const pending = notYetApplied(describeUrl(url), applied, migrations);
  if (applied.length > 0 && pending[0] !== undefined) {
    await requireNoNodes(query, 'start this release, which changes the schema');
    await backUpBefore(pending[0]);
  }
  for (const { name, sql } of pending) {
    await query(sql);
    await query(`INSERT INTO "Migration" (name, "appliedAt") VALUES ($1, ${NOW})`, [name]);
  }
  if (applied.length === 0)
    await query('INSERT INTO "Term" (id, number, since, "expiresAt", position) VALUES (1, 0, 0, 0, 0)');
}

/** For a command that works beside running nodes. */
export async function requireUpToDate(query: Query, url: string, migrations: readonly Migration[]): Promise<void> {
  const name = describeUrl(url);
  const applied = await appliedMigrations(query);
  if (applied.length === 0) throw new StoreError(`The database ${name} is empty. Give the server's --database-url.`);
  if (notYetApplied(name, applied, migrations).length > 0) {
    throw new StoreError(`The database ${name} comes from an older Leasehold. Start a node once to upgrade it.`);
  }
}
