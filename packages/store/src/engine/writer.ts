/** The lease writer. It uses prepared statements, because Prisma's upsert tops out near 1,000 rows a second. */
import type { Batch, Logs, Tables } from '@leasehold/contract';
import { type Connection, connect } from '../sqlite/connection.ts';
import { type KeyedLayout, type Layout, logLayouts, tableLayouts } from './layout.ts';
import { columnList, fieldNames, rowEncoder } from './rows.ts';

export interface Writer {
  /** Returns once the batch is synced. If it throws, none of the batch is stored. */
  write(batch: Batch): void;
  close(): void;
}

type Step = (batch: Batch) => void;

function inserter<Item>(connection: Connection, layout: Layout<Item>, keyColumn?: string): (item: Item) => void {
  const columns = [...fieldNames(layout), ...Object.keys(layout.derived ?? {})];
  const changes = columns
    .filter((column) => column !== keyColumn)
    .map((column) => `"${column}" = excluded."${column}"`);
  const orUpdate = keyColumn === undefined ? '' : `ON CONFLICT ("${keyColumn}") DO UPDATE SET ${changes.join()}`;
  const values = columns.map(() => '?').join();
  const statement = connection.prepare(
    `INSERT INTO "${layout.table}" (${columnList(columns)}) VALUES (${values}) ${orUpdate}`,
  );
  const encode = rowEncoder(layout);
  return (item) => statement.run(...encode(item));
}

function tableStep<Table extends keyof Tables>(
  connection: Connection,
  name: Table,
  layout: KeyedLayout<Tables[Table]>,
): Step {
  const put = inserter(connection, layout, layout.keyColumn);
  const remove = connection.prepare(`DELETE FROM "${layout.table}" WHERE "${layout.keyColumn}" = ?`);
  return (batch) => {
    for (const key of batch.remove[name] ?? []) remove.run(layout.storedKey?.(key) ?? key);
    for (const item of batch.put[name] ?? []) put(item as Tables[Table]);
  };
}

function logStep<Log extends keyof Logs>(connection: Connection, name: Log, layout: Layout<Logs[Log]>): Step {
  const append = inserter(connection, layout);
  return (batch) => {
    for (const item of batch.append[name] ?? []) append(item);
  };
}

export function openWriter(databasePath: string): Writer {
  const connection = connect(databasePath);
  const tables = Object.keys(tableLayouts) as (keyof Tables)[];
  const logs = Object.keys(logLayouts) as (keyof Logs)[];
  const steps = [
    ...tables.map(<Table extends keyof Tables>(name: Table) => tableStep(connection, name, tableLayouts[name])),
    ...logs.map(<Log extends keyof Logs>(name: Log) => logStep(connection, name, logLayouts[name])),
  ];
  const transaction = connection.transaction((batch: Batch) => {
    for (const step of steps) step(batch);
  });
  return {
    write: (batch) => transaction.immediate(batch),
    close: () => connection.close(),
  };
}
