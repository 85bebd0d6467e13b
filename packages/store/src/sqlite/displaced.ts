import { type Connection, errorCode, withConnection } from './connection.ts';

/** Undefined if it cannot be read, since a restore often replaces a database that is missing or damaged. */
export function readDisplaced<Result>(path: string, read: (file: Connection) => Result): Result | undefined {
  try {
    return withConnection(path, read);
  } catch (error) {
    if (errorCode(error).startsWith('SQLITE_')) return undefined;
    throw error;
  }
}
