import type { Entry, Kind } from './kinds.ts';

/** Finding an entry by a walk costs far less than indexing the list, so a list is indexed only after this many. */
const WALKS_BEFORE_INDEXING = 8;

type Index = Map<string, Set<Entry>>;

function addTo(index: Index, key: string, entry: Entry): void {
  index.set(key, (index.get(key) ?? new Set<Entry>()).add(entry));
}

/** Finds entries in one list, by id or by what else they are called. It must be told when the list changes. */
export class EntryFinder {
  readonly #entries: readonly Entry[];
  readonly #kind: Kind;
  #walks = 0;
  #indexes: { readonly byId: Index; readonly byOtherId: Index } | undefined;

  constructor(entries: readonly Entry[], kind: Kind) {
    this.#entries = entries;
    this.#kind = kind;
  }

  withId(id: string): Entry | undefined {
    const indexes = this.#indexIfBusy();
    if (indexes) return indexes.byId.get(id)?.values().next().value;
    return this.#entries.find((entry) => this.#kind.idOf(entry) === id);
  }

  /** The entry with the id that somebody typed, or else all those that are also called so. */
  called(typed: string): Entry[] {
    const kind = this.#kind;
    const id = kind.spell?.(typed) ?? typed;
    const exact = this.withId(id);
    if (exact) return [exact];
    const other = id.toLowerCase();
    if (this.#indexes) return [...(this.#indexes.byOtherId.get(other) ?? [])];
    return this.#entries.filter((entry) => kind.otherIdsOf?.(entry).includes(other));
  }

  added(entry: Entry): void {
    if (this.#indexes === undefined) return;
    addTo(this.#indexes.byId, this.#kind.idOf(entry), entry);
    for (const other of this.#kind.otherIdsOf?.(entry) ?? []) addTo(this.#indexes.byOtherId, other, entry);
  }

  removed(entry: Entry): void {
    if (this.#indexes === undefined) return;
    this.#indexes.byId.get(this.#kind.idOf(entry))?.delete(entry);
    for (const other of this.#kind.otherIdsOf?.(entry) ?? []) this.#indexes.byOtherId.get(other)?.delete(entry);
  }

  #indexIfBusy(): { readonly byId: Index } | undefined {
    if (this.#indexes === undefined && ++this.#walks > WALKS_BEFORE_INDEXING) {
      this.#indexes = { byId: new Map(), byOtherId: new Map() };
      for (const entry of this.#entries) this.added(entry);
    }
    return this.#indexes;
  }
}
