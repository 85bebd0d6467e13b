/** Pages of lists in memory. A cursor holds the key of the last item given, so items that come and go shift nothing. */
import * as z from 'zod';
import type { Page, PageQuery } from './common.ts';

/** Where an item stands in its list. It tells all items apart, and stays the same while its item lasts. */
export type SortKey = readonly (string | number)[];

/** The message of the error that a wrong cursor causes. Unlike a class, it survives the way between threads. */
export const UNKNOWN_CURSOR = 'this is not a cursor of this list; send back nextCursor as it came, with the same sort';

const StoredKey = z.array(z.union([z.string(), z.number()])).min(1);

export function keyInCursor(cursor: string): SortKey {
  try {
    return StoredKey.parse(JSON.parse(cursor));
  } catch {
    throw new Error(UNKNOWN_CURSOR);
  }
}

function compareKeys(left: SortKey, right: SortKey): number {
  for (let at = 0; at < left.length; at++) {
    const [one = '', other = ''] = [left[at], right[at]];
    if (one !== other) return one < other ? -1 : 1;
  }
  return 0;
}

/** Gathers one page in the order of the keys, from items that go by in any order. It holds at most two pages. */
export function pageGatherer<Item>(
  { q, limit, cursor }: PageQuery,
  textOf: (item: Item) => string,
  keyOf: (item: Item) => SortKey,
): { add(items: readonly Item[]): void; page(): Page<Item> } {
  const wanted = q?.trim().toLowerCase() ?? '';
  const start = cursor ? keyInCursor(cursor) : undefined;
  let held: { key: SortKey; item: Item }[] = [];
  /** The key of the first item that is known to be beyond this page. */
  let end: SortKey | undefined;
  let total = 0;

  /** An item that changes while a list is read in slices may go by twice. It is kept once. */
  function keepOnePage(): void {
    held.sort((left, right) => compareKeys(left.key, right.key));
    const distinct = held.filter(({ key }, at) => at === 0 || compareKeys(key, held[at - 1]?.key ?? []) !== 0);
    end = distinct[limit]?.key ?? end;
    held = distinct.slice(0, limit);
  }

  return {
    add(items) {
      for (const item of items) {
        if (wanted !== '' && !textOf(item).toLowerCase().includes(wanted)) continue;
        total++;
        const key = keyOf(item);
        if ((start && compareKeys(key, start) <= 0) || (end && compareKeys(key, end) >= 0)) continue;
        if (held.push({ key, item }) > 2 * limit) keepOnePage();
      }
    },
    page() {
      keepOnePage();
      return { items: held.map(({ item }) => item), total, nextCursor: end ? JSON.stringify(held.at(-1)?.key) : null };
    },
  };
}

/** `textOf` gives what `q` searches. */
export function pageFrom<Item>(
  all: readonly Item[],
  query: PageQuery,
  textOf: (item: Item) => string,
  keyOf: (item: Item) => SortKey,
): Page<Item> {
  const gatherer = pageGatherer(query, textOf, keyOf);
  gatherer.add(all);
  return gatherer.page();
}

/** For a list that never changes, whose items may therefore be known by their places. */
export function pageOfFixed<Item>(all: readonly Item[], query: PageQuery, textOf: (item: Item) => string): Page<Item> {
  const places = new Map(all.map((item, index) => [item, index]));
  return pageFrom(all, query, textOf, (item) => [places.get(item) ?? 0]);
}
