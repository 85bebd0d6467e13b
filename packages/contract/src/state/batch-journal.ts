import { type Batch, type Journal, type Logs, type RowKey, rowKey, type Tables } from './journal.ts';

type Rows = { [Table in keyof Tables]?: Map<RowKey, Tables[Table] | undefined> };

/** The changes of one commit, with later changes to a row replacing earlier ones. */
class Transaction {
  readonly rows: Rows = {};
  readonly append: Batch['append'] = {};
  readonly undoSteps: (() => void)[] = [];
  readonly afterSteps: (() => void)[] = [];

  set<Table extends keyof Tables>(table: Table, key: RowKey, record: Tables[Table] | undefined): void {
    this.rows[table] ??= new Map() as Rows[Table];
    this.rows[table]?.set(key, record);
  }

  toBatch(): Batch {
    const put: Record<string, unknown[]> = {};
    const remove: Record<string, RowKey[]> = {};
    for (const [table, rows] of Object.entries(this.rows)) {
      for (const [key, record] of rows) {
        if (record === undefined) (remove[table] ??= []).push(key);
        else (put[table] ??= []).push(record);
      }
    }
    return { put, remove, append: this.append };
  }
}

/**
 * A journal that leaves the writing to its owner: `seal` gives the next batch, and `committed` or
 * `failed` reports on it. One batch is out at a time; changes made meanwhile share the next.
 */
export class BatchJournal implements Journal {
  transaction = 1;
  #open: Transaction | undefined;
  #sealed: Transaction | undefined;
  readonly #onOpen: () => void;

  /** `onOpen` is told of the first change of each transaction. */
  constructor(onOpen: () => void = () => {}) {
    this.#onOpen = onOpen;
  }

  get #current(): Transaction {
    if (this.#open === undefined) {
      this.#open = new Transaction();
      this.#onOpen();
    }
    return this.#open;
  }

  put<Table extends keyof Tables>(table: Table, record: Tables[Table]): void {
    this.#current.set(table, rowKey[table](record), record);
  }

  remove(table: keyof Tables, key: RowKey): void {
    this.#current.set(table, key, undefined);
  }

  append<Log extends keyof Logs>(log: Log, record: Logs[Log]): void {
    const { append } = this.#current;
    append[log] ??= [];
    append[log].push(record);
  }

  onUndo(undo: () => void): void {
    this.#current.undoSteps.push(undo);
  }

  afterCommit(step: () => void): void {
    this.#current.afterSteps.push(step);
  }

  /** Nothing when there are no changes, or while the last batch is still out. */
  seal(): Batch | undefined {
    if (this.#open === undefined || this.#sealed !== undefined) return undefined;
    this.#sealed = this.#open;
    this.#open = undefined;
    this.transaction++;
    return this.#sealed.toBatch();
  }

  committed(): void {
    const steps = this.#sealed?.afterSteps ?? [];
    this.#sealed = undefined;
    for (const step of steps) step();
  }

  /** Takes back the sealed batch and whatever was decided on top of it. */
  failed(): void {
    const steps = [...(this.#sealed?.undoSteps ?? []), ...(this.#open?.undoSteps ?? [])];
    this.#sealed = undefined;
    this.#open = undefined;
    this.transaction++;
    for (const undo of steps.toReversed()) undo();
  }
}

export function isEmptyBatch({ put, remove, append }: Batch): boolean {
  return [put, remove, append].every((part) => Object.keys(part).length === 0);
}
