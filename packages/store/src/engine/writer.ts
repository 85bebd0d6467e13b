/** The lease writer. It uses prepared statements, because Prisma's upsert tops out near 1,000 rows a second. */
import type { RowKey } from '@leasehold/contract';
import { BUSY_TIMEOUT_MS, type Connection, connect, errorCode } from '../sqlite/connection.ts';
import { asUnavailable } from '../sqlite/failures.ts';
import { type AnyLayout, layouts } from './layout.ts';
import type { PackedBatch } from './pack.ts';
import { type Cell, columnList, columnNames, orUpdate } from './rows.ts';

export interface Writer {
  /** Returns once the batch is synced. If it throws, none of the batch is stored. */
  write(batch: PackedBatch): void;
  close(): void;
}

/** Running a statement costs as much as several rows. */
const ROWS_A_STATEMENT = 16;

function insertStatement(layout: AnyLayout, rows: number): string {
  const columns = columnNames(layout);
  const values = Array.from({ length: rows }, () => `(${columns.map(() => '?').join()})`);
  // The whole batch fails together, so no statement needs a journal of its own.
  return `INSERT OR ROLLBACK INTO "${layout.table}" (${columnList(columns)}) VALUES ${values.join()} ${orUpdate(layout)}`;
}

function tableWriter(connection: Connection, layout: AnyLayout): (cells: Cell[], removed: RowKey[]) => void {
  const width = columnNames(layout).length;
  const one = connection.prepare(insertStatement(layout, 1));
  const many = connection.prepare(insertStatement(layout, ROWS_A_STATEMENT));
  const remove = connection.prepare(`DELETE FROM "${layout.table}" WHERE "${layout.keyColumn ?? 'id'}" = ?`);
  return (cells, removed) => {
    for (const key of removed) remove.run(key);
    for (let at = 0; at < cells.length; ) {
      const isMany = cells.length - at >= width * ROWS_A_STATEMENT;
      const end = at + width * (isMany ? ROWS_A_STATEMENT : 1);
      (isMany ? many : one).run(...cells.slice(at, end));
      at = end;
    }
  };
}

/** SQLite's own waits for the lock grow to 100 ms, and miss the short gaps in a series of the API's writes. */
const LOCK_RETRY_MS = 0.25;
const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

function retryWhileLocked(work: () => void): void {
  for (const until = performance.now() + BUSY_TIMEOUT_MS; ; Atomics.wait(neverSignalled, 0, 0, LOCK_RETRY_MS)) {
    try {
      return work();
    } catch (error) {
      if (!errorCode(error).startsWith('SQLITE_BUSY') || performance.now() > until) throw error;
    }
  }
}

export function openWriter(databasePath: string): Writer {
  const connection = connect(databasePath);
  const writers = new Map(Object.entries(layouts).map(([name, layout]) => [name, tableWriter(connection, layout)]));
  const transaction = connection.transaction((batch: PackedBatch) => {
    // The engine sends an empty batch to find out whether writing works again, so something has to be written.
    if (batch.length === 0) connection.pragma('user_version = 0');
    for (const { name, cells, removed } of batch) writers.get(name)?.(cells, removed);
  });
  connection.pragma('busy_timeout = 0');
  return {
    write(batch) {
      try {
        retryWhileLocked(() => transaction.immediate(batch));
      } catch (error) {
        throw asUnavailable(error, databasePath) ?? error;
      }
    },
    close: () => connection.close(),
  };
}
