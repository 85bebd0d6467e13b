import type { Config } from '@leasehold/contract';
import type { StoredEntry } from '@leasehold/store';
import { type Entry, type Kind, settings, topLevelKinds } from './kinds.ts';

export const TOP_LEVEL = 0;

export function storedValue(stored: StoredEntry): Entry {
  return JSON.parse(stored.value) as Entry;
}

/** The stored entries of one kind in one parent, in their order. */
export type ListFinder = (parentId: number, kind: Kind) => StoredEntry[];

export function listFinder(entries: readonly StoredEntry[]): ListFinder {
  const byParent = Map.groupBy(entries, ({ parentId }) => parentId);
  return (parentId, kind) =>
    (byParent.get(parentId) ?? [])
      .filter((stored) => stored.kind === kind.name)
      .toSorted((left, right) => left.position - right.position);
}

/** The document that the entries were made from. It was valid then, and is not checked again. */
export function assemble(entries: readonly StoredEntry[]): Config {
  const listOf = listFinder(entries);

  function fill(own: Entry, id: number, kinds: readonly Kind[] = []): Entry {
    const lists = kinds.flatMap((kind) => {
      const list = listOf(id, kind).map((stored) => fill(storedValue(stored), stored.id, kind.children));
      return list.length > 0 || id === TOP_LEVEL ? [[kind.list, list] as const] : [];
    });
    return lists.length === 0 ? own : { ...own, ...Object.fromEntries(lists) };
  }

  const [root] = listOf(TOP_LEVEL, settings);
  return fill(root ? storedValue(root) : { dhcp: {}, dns: {} }, TOP_LEVEL, topLevelKinds) as Config;
}
