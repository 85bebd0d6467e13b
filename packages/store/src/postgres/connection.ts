import { Socket } from 'node:net';
import { oneAtATime } from '@leasehold/net';
import pg from 'pg';
import { inPlainWords } from './failures.ts';
import { withVerification } from './url.ts';

/** The database's clock, in milliseconds. No node's own clock decides who is active. */
export const NOW = '(extract(epoch FROM clock_timestamp()) * 1000)::bigint';

/** Serialises migrations and the API's writes across nodes. The lease writer never waits for it. */
export const TAKE_WRITE_LOCK = `SELECT pg_advisory_xact_lock(${0x4c_48_4c_44})`;

const CONNECT_TIMEOUT_MS = 3000;
const QUERY_TIMEOUT_MS = 5000;

export interface Session {
  readonly url: string;
  /** Names this process among the database's sessions, and as the holder of a term. */
  readonly run: string;
}

/** Whatever the server's defaults, a commit is on disk, and a session whose node has gone lets go of its locks. */
export async function prepareSession(
  client: pg.ClientBase,
  run: string,
  more: Readonly<Record<string, string>> = {},
): Promise<void> {
  const settings = {
    application_name: `leasehold ${run}`,
    default_transaction_isolation: 'read committed',
    idle_in_transaction_session_timeout: '10s',
    statement_timeout: '0',
    lock_timeout: '15s',
    tcp_keepalives_idle: '10',
    tcp_keepalives_interval: '5',
    tcp_keepalives_count: '3',
    jit: 'off',
    ...more,
  };
  await client.query(
    `SELECT set_config(key, value, false) FROM json_each_text($1)
     UNION ALL SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') IN ('off', 'local')`,
    [JSON.stringify(settings)],
  );
}

/** Sockets that can be destroyed at once, since an orderly close would wait for a peer that may be gone. */
export class Sockets {
  readonly #open = new Set<Socket>();

  clientConfig(url: string): pg.ClientConfig {
    const stream = (): Socket => {
      // After a failed TLS handshake the driver no longer listens, and an error that nobody hears ends the process.
      const socket = new Socket().on('error', () => {});
      this.#open.add(socket);
      return socket.once('close', () => this.#open.delete(socket));
    };
    return { connectionString: withVerification(url), stream };
  }

  cut(reason: string): void {
    for (const socket of this.#open) socket.destroy(new Error(reason));
  }
}

export interface ConnectionOptions {
  readonly settings?: Readonly<Record<string, string>>;
  readonly listen?: { readonly channel: string; readonly onNotice: (payload: string) => void };
  /** For one statement. */
  readonly timeoutMs?: number;
}

export interface Statement extends pg.QueryConfig {
  readonly rowMode?: 'array';
}

export type Query = <Row>(statement: string | Statement, values?: unknown[]) => Promise<Row[]>;

/** Every 64-bit column of ours holds a time or a count that a number can hold. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, Number);

/**
 * One session, for one caller at a time. Any failure ends it, and the next statement opens another. A statement that
 * failed may have been committed all the same. Throws only `StoreError`s, and whatever a transaction's work throws.
 */
export class Connection {
  readonly #session: Session;
  readonly #options: ConnectionOptions;
  readonly #sockets = new Sockets();
  #client: pg.Client | undefined;
  readonly #queue = oneAtATime();
  #isClosed = false;
  #lastRefusal: unknown;

  constructor(session: Session, options: ConnectionOptions = {}) {
    this.#session = session;
    this.#options = options;
  }

  readonly query: Query = (statement, values) => this.#inTurn((query) => query(statement, values));

  transaction<Result>(work: (query: Query) => Promise<Result>, mode = ''): Promise<Result> {
    return this.#inTurn(async (query) => {
      await query(`BEGIN ${mode}`);
      const result = await work(query);
      await query('COMMIT');
      return result;
    });
  }

  /** Fails the statement that is out, if there is one. */
  reset(reason: string): void {
    this.#client = undefined;
    this.#sockets.cut(reason);
  }

  close(): void {
    this.#isClosed = true;
    void this.#client?.end();
    this.reset('Leasehold is stopping');
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #inTurn<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    const refusalBefore = this.#lastRefusal;
    return this.#queue(async () => {
      // Statements that were already queued share one failure to connect, so that a long queue does not wait for a
      // timeout each.
      if (this.#client === undefined && this.#lastRefusal !== refusalBefore) throw this.#lastRefusal;
      try {
        const client = this.#client ?? (await this.#open());
        return await work((statement, values) => this.#run(client, statement, values));
      } catch (error) {
        this.reset('the session has failed');
        throw error;
      }
    });
  }

  async #run<Row>(client: pg.Client, statement: string | Statement, values?: unknown[]): Promise<Row[]> {
    const config = typeof statement === 'string' ? { text: statement } : statement;
    const { timeoutMs = QUERY_TIMEOUT_MS } = this.#options;
    return (await this.#within(timeoutMs, () => client.query({ ...config, values }))).rows as Row[];
  }

  async #within<Result>(timeoutMs: number, work: () => Promise<Result>): Promise<Result> {
    let verdict: NodeJS.Immediate | undefined;
    // The timer may have fired because this thread was blocked, so an answer that has already arrived is read first.
    const timer = setTimeout(() => {
      verdict = setImmediate(() => this.reset(`it gave no answer in ${Math.round(timeoutMs / 1000)} seconds`));
    }, timeoutMs);
    try {
      return await work();
    } catch (error) {
      throw inPlainWords(this.#session.url, error);
    } finally {
      clearTimeout(timer);
      clearImmediate(verdict);
    }
  }

  async #open(): Promise<pg.Client> {
    try {
      return await this.#within(CONNECT_TIMEOUT_MS, () => this.#connect());
    } catch (error) {
      this.#lastRefusal = error;
      throw error;
    }
  }

  async #connect(): Promise<pg.Client> {
    if (this.#isClosed) throw new Error('Leasehold is stopping');
    const { settings, listen, timeoutMs = QUERY_TIMEOUT_MS } = this.#options;
    const client = new pg.Client({ ...this.#sockets.clientConfig(this.#session.url), types });
    client.on('error', () => {
      if (this.#client === client) this.reset('the connection was lost');
    });
    client.on('notification', ({ payload = '' }) => listen?.onNotice(payload));
    await client.connect();
    // A session that waits for a lock does not notice that we have hung up, and each retry would leave another.
    await prepareSession(client, this.#session.run, { lock_timeout: `${Math.round(timeoutMs * 0.9)}`, ...settings });
    if (listen) await client.query(`LISTEN ${listen.channel}`);
    this.#client = client;
    return client;
  }
}
