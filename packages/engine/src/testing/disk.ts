import { type Batch, type EngineState, rowKey, type Tables } from '@leasehold/contract';

type Table = keyof Tables;

const tables = Object.keys(rowKey) as Table[];

/** The database, in memory. */
export class Disk {
  isFailing = false;
  onStored: (batch: Batch) => void = () => {};
  readonly #rows = new Map(tables.map((table) => [table, new Map<unknown, unknown>()]));

  constructor(stored: Partial<EngineState> = {}) {
    this.#put(stored);
  }

  #put(rows: Partial<Record<Table, readonly unknown[]>>): void {
    for (const table of Object.keys(rows) as Table[])
      for (const row of rows[table]!) this.#rows.get(table)!.set(rowKey[table](row as never), row);
  }

  write(batch: Batch, onResult: (failure: string | undefined) => void): void {
    setImmediate(() => {
      if (this.isFailing) return onResult('The disk is full.');
      for (const [table, keys] of Object.entries(batch.remove))
        for (const key of keys) this.#rows.get(table as Table)!.delete(key);
      this.#put(batch.put);
      this.onStored(batch);
      onResult(undefined);
    });
  }

  all<Name extends Table>(table: Name): Tables[Name][] {
    return Array.from(this.#rows.get(table)!.values()) as Tables[Name][];
  }

  lease(address: string) {
    return this.#rows.get('leases')!.get(address) as Tables['leases'] | undefined;
  }

  serial(zone: string) {
    return (this.#rows.get('zoneSerials')!.get(zone) as Tables['zoneSerials'] | undefined)?.serial;
  }

  /** The rows come in reverse, since a database promises no order and the engine must not depend on one. */
  load(): EngineState {
    return Object.fromEntries(tables.map((table) => [table, this.all(table).reverse()])) as EngineState;
  }
}
