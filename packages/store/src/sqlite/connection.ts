import Database from 'better-sqlite3';

export type Connection = Database.Database;

/** How long a write waits for the one write lock. */
export const BUSY_TIMEOUT_MS = 15_000;

/** A database in WAL mode opens at NORMAL, which does not sync a commit. Each connection must ask. */
export const SYNC_EVERY_COMMIT = 'PRAGMA synchronous = FULL';

/** The driver's default is 16 MB for each connection, which only repeats what the system's own cache holds. */
export const SMALL_CACHE = 'PRAGMA cache_size = -2000';

export function connect(path: string): Connection {
  const connection = new Database(path, { fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    connection.exec(SYNC_EVERY_COMMIT);
    connection.exec(SMALL_CACHE);
  } catch (error) {
    connection.close();
    throw error;
  }
  return connection;
}

export function withConnection<Result>(path: string, work: (connection: Connection) => Result): Result {
  const connection = connect(path);
  try {
    return work(connection);
  } finally {
    connection.close();
  }
}

/** The `code` of an error from SQLite or the system. */
export function errorCode(error: unknown): string {
  return error instanceof Object && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(errorCode(error));
}
