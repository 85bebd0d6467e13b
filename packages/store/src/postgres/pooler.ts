/** Finds a pooler that lends PostgreSQL's sessions to one client after another. */
import pg from 'pg';
import { Sockets } from './connection.ts';
import { POOLER_ADVICE } from './failures.ts';
import { describeUrl } from './url.ts';

const TIMEOUT_MS = 3000;
/** Which of two clients asks next. Whether the pooler reuses its latest session or its oldest, this order shows it. */
const TURNS = [0, 0, 1, 0, 1, 1, 0, 1] as const;

/** It sets nothing, since a setting would stay on a session that others are given. */
async function sharesSessions(url: string, sockets: Sockets): Promise<boolean> {
  const open = (): pg.Client => new pg.Client(sockets.clientConfig(url)).on('error', () => {});
  const clients = [open(), open()] as const;
  for (const client of clients) await client.connect();
  const processes = [new Set<unknown>(), new Set<unknown>()] as const;
  for (const turn of TURNS) {
    const { rows } = await clients[turn].query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    processes[turn].add(rows[0]?.pid);
  }
  await Promise.all(clients.map((client) => client.end()));
  return processes.some(({ size }) => size > 1) || processes[0].union(processes[1]).size === 1;
}

/** Gives what to tell the admin, if there is such a pooler. A database that cannot be reached is left for others to report. */
export async function findPooler(url: string): Promise<string | undefined> {
  const sockets = new Sockets();
  const timer = setTimeout(() => sockets.cut('no answer'), TIMEOUT_MS);
  const isShared = await sharesSessions(url, sockets).catch(() => false);
  clearTimeout(timer);
  sockets.cut('done');
  if (!isShared) return undefined;
  const finding = `PostgreSQL (${describeUrl(url)}) is behind a pooler in transaction or statement mode, such as PgBouncer`;
  return `${finding}, through which a node cannot keep the active role or make a change. ${POOLER_ADVICE}`;
}
