import { setTimeout as pause } from 'node:timers/promises';
import type { Store } from '@leasehold/store';

const ROWS_AT_ONCE = 100;
/** Long enough for a lease writer that was waiting for the lock to get it. */
const PAUSE_MS = 10;

/** The owner of what is the active node's to deal with, whichever that is. */
export const SITE = '';

export interface Owned<Value> {
  readonly id: string;
  owner: string;
  readonly value: Value;
}

interface Written {
  readonly owner: string;
  /** A write that failed may have been stored all the same. */
  isCertain: boolean;
}

/** Keeps a table like a list in memory. The list is what counts, so nothing stops while the table cannot be written. */
export class Mirror<Value> {
  readonly #table: Store['webhookEvents'];
  readonly #current: () => readonly Owned<Value>[];
  readonly #written = new Map<string, Written>();

  constructor(table: Store['webhookEvents'], current: () => readonly Owned<Value>[]) {
    this.#table = table;
    this.#current = current;
  }

  /** Reads an owner's rows. The result takes them on, and gives those that are new to this process, for the list. */
  async read(owner: string): Promise<() => Owned<Value>[]> {
    const rows = await this.#table.read(owner);
    return () =>
      rows
        .filter(({ id }) => !this.#written.has(id))
        .map(({ id, value }) => {
          this.#written.set(id, { owner, isCertain: true });
          return { id, owner, value: JSON.parse(value) as Value };
        });
  }

  /** Leaves a row as it is from now on, for another node. Tells whether it is known to be stored. */
  release({ id }: Owned<Value>): boolean {
    return this.#written.get(id)?.isCertain === true && this.#written.delete(id);
  }

  /** Has a row that was released deleted after all. */
  reclaim({ id, owner }: Owned<Value>): void {
    if (!this.#written.has(id)) this.#written.set(id, { owner, isCertain: false });
  }

  /** Has a row written again, since its value has changed. */
  rewrite(id: string): void {
    const written = this.#written.get(id);
    if (written !== undefined) this.#written.set(id, { ...written, isCertain: false });
  }

  /** Writes what differs, in short statements. After a failure the rest waits for the next call. */
  async save(): Promise<void> {
    while ((await this.#putSome()) === ROWS_AT_ONCE) await pause(PAUSE_MS);
    while ((await this.#removeSome()) === ROWS_AT_ONCE) await pause(PAUSE_MS);
  }

  async #putSome(): Promise<number> {
    const isStored = ({ id, owner }: Owned<Value>): boolean => {
      const written = this.#written.get(id);
      return written?.isCertain === true && written.owner === owner;
    };
    const some = this.#current()
      .filter((each) => !isStored(each))
      .slice(0, ROWS_AT_ONCE);
    if (some.length === 0) return 0;
    const marks = some.map(({ id, owner }) => {
      const mark: Written = { owner, isCertain: false };
      this.#written.set(id, mark);
      return mark;
    });
    await this.#table.put(some.map(({ id, owner, value }) => ({ id, owner, value: JSON.stringify(value) })));
    for (const mark of marks) mark.isCertain = true;
    return some.length;
  }

  async #removeSome(): Promise<number> {
    const wanted = new Set(this.#current().map(({ id }) => id));
    const some = [...this.#written].filter(([id]) => !wanted.has(id)).slice(0, ROWS_AT_ONCE);
    if (some.length === 0) return 0;
    for (const [, mark] of some) mark.isCertain = false;
    await this.#table.remove(some.map(([id]) => id));
    for (const [id] of some) this.#written.delete(id);
    return some.length;
  }
}
