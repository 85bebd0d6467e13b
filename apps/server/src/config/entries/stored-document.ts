/** A document together with the rows in which it is stored, and how a revision's rows make it from the last. */
import type { Config } from '@leasehold/contract';
import type { EntryDelta, StoredEntry } from '@leasehold/store';
import { type Entry, type Kind, listIn, settings, topLevelKinds, withoutLists } from './kinds.ts';

export const TOP_LEVEL = 0;

/** Where one entry is stored. */
export interface Row {
  readonly id: number;
  readonly position: number;
  /** For each kind that the entry holds, the rows of that list. */
  readonly lists?: Lists | undefined;
}

export type Lists = readonly (readonly Row[])[];

/** A list of the document, and at the same indexes the rows of its entries. */
export interface StoredList {
  readonly kind: Kind;
  readonly entries: readonly Entry[];
  readonly rows: readonly Row[];
}

/** It never changes, and shares with the version before it every entry and row that is the same. */
export interface StoredDocument {
  readonly config: Config;
  /** Undefined until the settings are stored. */
  readonly settingsRow: Row | undefined;
  /** For each kind at the top level. */
  readonly lists: Lists;
  readonly lastId: number;
}

export const nothingStored: StoredDocument = {
  config: { dhcp: {}, dns: {}, ...Object.fromEntries(topLevelKinds.map(({ list }) => [list, []])) } as Config,
  settingsRow: undefined,
  lists: [],
  lastId: TOP_LEVEL,
};

export function storedValue(stored: StoredEntry): Entry {
  return JSON.parse(stored.value) as Entry;
}

/** The entry without the children that have rows of their own. An empty list is kept, since no row would record it. */
export function ownPart(entry: Entry, kind: Kind): Entry {
  return withoutLists(
    entry,
    kind.children?.filter((child) => listIn(entry, child).length > 0),
  );
}

export function listsOf(holder: Entry | undefined, lists: Lists | undefined, kinds: readonly Kind[]): StoredList[] {
  return kinds.map((kind, index) => ({ kind, entries: listIn(holder ?? {}, kind), rows: lists?.[index] ?? [] }));
}

export function settingsListOf({ config, settingsRow }: StoredDocument): StoredList {
  const rows = settingsRow ? [settingsRow] : [];
  return { kind: settings, rows, entries: rows.map(() => withoutLists(config, topLevelKinds)) };
}

/** `own` is the part of the document that is in no list. */
export function documentOf(own: StoredList, lists: readonly StoredList[], lastId: number): StoredDocument {
  const filled = lists.map(({ kind, entries }) => [kind.list, entries] as const);
  return {
    config: { ...(own.entries[0] ?? nothingStored.config), ...Object.fromEntries(filled) } as Config,
    settingsRow: own.rows[0],
    lists: lists.map(({ rows }) => rows),
    lastId,
  };
}

/** `own` with those of the lists that have entries. */
export function withLists(own: Entry, lists: readonly StoredList[]): Entry {
  const filled = lists.flatMap(({ kind, entries }) => (entries.length > 0 ? [[kind.list, entries] as const] : []));
  return filled.length === 0 ? own : { ...own, ...Object.fromEntries(filled) };
}

export interface Placed {
  readonly entry: Entry;
  readonly row: Row;
}

/** What was stored was valid then, and is not checked again. */
export function withDelta(earlier: StoredDocument, { ended, begun }: EntryDelta): StoredDocument {
  const endedIds = new Set(ended.map(({ id }) => id));
  const endedIn = Map.groupBy(ended, ({ parentId }) => parentId);
  const begunIn = Map.groupBy(begun, ({ parentId }) => parentId);
  const isTouched = ({ id }: Row): boolean => endedIn.has(id) || begunIn.has(id);

  function fill(kind: Kind, own: Entry, { id, position }: Row, before: Placed | undefined): Placed {
    const { children } = kind;
    if (children === undefined) return { entry: own, row: { id, position } };
    const lists = listsOf(before?.entry, before?.row.lists, children).map((list) => follow(list, id));
    return { entry: withLists(own, lists), row: { id, position, lists: lists.map(({ rows }) => rows) } };
  }

  function follow(list: StoredList, parentId: number): StoredList {
    const { kind } = list;
    const isOfKind = (stored: StoredEntry): boolean => stored.kind === kind.name;
    const come = begunIn.get(parentId)?.filter(isOfKind) ?? [];
    const isChanged = come.length > 0 || endedIn.get(parentId)?.some(isOfKind);
    if (!isChanged && !(kind.children && list.rows.some(isTouched))) return list;

    const gone = new Map<number, Placed>();
    const placed: Placed[] = [];
    for (const [index, row] of list.rows.entries()) {
      const before = { entry: list.entries[index] as Entry, row };
      if (endedIds.has(row.id)) gone.set(row.id, before);
      else placed.push(kind.children && isTouched(row) ? fill(kind, ownPart(before.entry, kind), row, before) : before);
    }
    for (const stored of come) placed.push(fill(kind, storedValue(stored), stored, gone.get(stored.id)));
    placed.sort((left, right) => left.row.position - right.row.position);
    return { kind, entries: placed.map(({ entry }) => entry), rows: placed.map(({ row }) => row) };
  }

  return documentOf(
    follow(settingsListOf(earlier), TOP_LEVEL),
    listsOf(earlier.config, earlier.lists, topLevelKinds).map((list) => follow(list, TOP_LEVEL)),
    begun.reduce((highest, { id }) => Math.max(highest, id), earlier.lastId),
  );
}

/** The document that the entries were made from. */
export function assemble(entries: readonly StoredEntry[]): StoredDocument {
  return withDelta(nothingStored, { ended: [], begun: entries });
}
