import { type Changes, type Journal, type RowKey, rowKey, type Tables } from '@leasehold/contract';

/** One of the engine's tables in memory, with every change recorded together with the way to take it back. */
export class RowTable<Table extends keyof Tables> {
  readonly #table: Table;
  readonly #journal: Journal;
  readonly #onChange: (before: Tables[Table] | undefined, after: Tables[Table] | undefined) => void;
  readonly #rows = new Map<RowKey, Tables[Table]>();

  /** `onChange` keeps the owner's indexes in step. It is told of loading, following and undoing too. */
  constructor(
    table: Table,
    stored: readonly Tables[Table][],
    journal: Journal,
    onChange: (before: Tables[Table] | undefined, after: Tables[Table] | undefined) => void = () => {},
  ) {
    this.#table = table;
    this.#journal = journal;
    this.#onChange = onChange;
    for (const row of stored) this.#set(rowKey[table](row), row);
  }

  get size(): number {
    return this.#rows.size;
  }

  get(key: RowKey): Tables[Table] | undefined {
    return this.#rows.get(key);
  }

  keys(): Iterable<RowKey> {
    return this.#rows.keys();
  }

  values(): MapIterator<Tables[Table]> {
    return this.#rows.values();
  }

  follow({ put, remove }: Changes): void {
    const rows: readonly Tables[Table][] = (put as { [Each in keyof Tables]?: Tables[Each][] })[this.#table] ?? [];
    for (const key of remove[this.#table] ?? []) this.#set(key, undefined);
    for (const row of rows) this.#set(rowKey[this.#table](row), row);
  }

  put(row: Tables[Table]): void {
    this.#change(rowKey[this.#table](row), row);
    this.#journal.put(this.#table, row);
  }

  remove(key: RowKey): void {
    if (!this.#rows.has(key)) return;
    this.#change(key, undefined);
    this.#journal.remove(this.#table, key);
  }

  #change(key: RowKey, row: Tables[Table] | undefined): void {
    const before = this.#rows.get(key);
    this.#set(key, row);
    this.#journal.onUndo(() => this.#set(key, before));
  }

  #set(key: RowKey, row: Tables[Table] | undefined): void {
    const before = this.#rows.get(key);
    if (row === undefined) this.#rows.delete(key);
    else this.#rows.set(key, row);
    this.#onChange(before, row);
  }
}
