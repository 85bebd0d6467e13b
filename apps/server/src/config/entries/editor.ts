import { type Config, noteSharedStart } from '@leasehold/contract';
import { EntryFinder } from './entry-finder.ts';
import { type Entry, type Kind, listIn, topLevelKinds } from './kinds.ts';
import { entriesAt, type Place } from './place.ts';
import type { Rename } from './plan.ts';
import { withReferencesRenamed } from './references.ts';

/**
 * Makes a new document from one that stays as it is. A list is copied at its first edit and altered in place from then
 * on, so ten thousand edits of a long list cost little more than one.
 */
export class Editor {
  #config: Config;
  /** Each with the list that it was copied from, and how many entries at its start are still those of that list. */
  readonly #copies = new Map<readonly Entry[], { readonly source: readonly Entry[]; head: number }>();
  readonly #finders = new WeakMap<readonly Entry[], EntryFinder>();
  /** By the kind and the present id. */
  readonly #renames = new Map<string, Rename>();

  constructor(config: Config) {
    this.#config = config;
  }

  /** The next edit may alter it. */
  get config(): Config {
    return this.#config;
  }

  /** The document as it is now. No later edit alters it. */
  snapshot(): Config {
    for (const [copy, { source, head }] of this.#copies) noteSharedStart(source, copy, head);
    this.#copies.clear();
    return this.#config;
  }

  get renames(): Rename[] {
    return [...this.#renames.values()];
  }

  finder(place: Place): EntryFinder {
    const entries = entriesAt(this.#config, place);
    const finder = this.#finders.get(entries) ?? new EntryFinder(entries, place.kind);
    this.#finders.set(entries, finder);
    return finder;
  }

  add(place: Place, entry: Entry): void {
    const entries = entriesAt(this.#config, place);
    // Pushing onto a new copy would copy it a second time, to make room.
    if (this.#copies.has(entries)) (entries as Entry[]).push(entry);
    else this.#adopt(place, entries.concat([entry]));
    this.finder(place).added(entry);
  }

  remove(place: Place, entry: Entry): void {
    const list = this.#ownList(place);
    const index = list.indexOf(entry);
    list.splice(index, 1);
    this.#alteredFrom(list, index);
    this.finder(place).removed(entry);
    this.#renames.delete(`${place.kind.name} ${place.kind.idOf(entry)}`);
  }

  /** `update` is given the entry once whatever named it by its old id has the new one, `to`. */
  replace(place: Place, old: Entry, to: string, update: (entry: Entry) => Entry): Entry {
    const index = entriesAt(this.#config, place).indexOf(old);
    this.#rename(place.kind, place.kind.idOf(old), to);
    const entry = update(entriesAt(this.#config, place)[index] ?? old);
    this.#put(place, index, entry);
    return entry;
  }

  /** Replaces the part of the document that is in no list. */
  replaceSettings(settings: Entry): void {
    const lists = topLevelKinds.map((kind) => [kind.list, listIn(this.#config, kind)] as const);
    this.#config = { ...settings, ...Object.fromEntries(lists) } as Config;
  }

  #rename(kind: Kind, from: string, to: string): void {
    if (from === to) return;
    const renamed = withReferencesRenamed(this.#config, kind.name, from, to);
    // It may have replaced any of the copies, which would otherwise be kept until the end.
    if (renamed !== this.#config) this.#copies.clear();
    this.#config = renamed;
    const first = this.#renames.get(`${kind.name} ${from}`)?.from ?? from;
    this.#renames.delete(`${kind.name} ${from}`);
    this.#renames.set(`${kind.name} ${to}`, { kind, from: first, to });
  }

  #put(place: Place, index: number, entry: Entry): void {
    const list = this.#ownList(place);
    const finder = this.finder(place);
    finder.removed(list[index] ?? {});
    list[index] = entry;
    this.#alteredFrom(list, index);
    finder.added(entry);
  }

  #alteredFrom(copy: readonly Entry[], index: number): void {
    const origin = this.#copies.get(copy);
    if (origin) origin.head = Math.min(origin.head, index);
  }

  #ownList(place: Place): Entry[] {
    const entries = entriesAt(this.#config, place);
    return this.#copies.has(entries) ? (entries as Entry[]) : this.#adopt(place, [...entries]);
  }

  #adopt(place: Place, copy: Entry[]): Entry[] {
    const source = entriesAt(this.#config, place);
    this.#copies.set(copy, { source, head: source.length });
    const { kind, parent } = place;
    if (parent === undefined) {
      this.#config = { ...this.#config, [kind.list]: copy };
    } else {
      const holder = listIn(this.#config, parent.kind)[parent.index];
      this.#put({ kind: parent.kind }, parent.index, { ...holder, [kind.list]: copy });
    }
    return copy;
  }
}
