import type { Page, PageQuery } from './common.ts';

/** Gathers one page of a list that is held in memory, as its items go by. The cursor is the offset of the next page. */
export function pageGatherer<Item>(
  query: PageQuery,
  textOf: (item: Item) => string,
): { add(items: readonly Item[]): void; page(): Page<Item> } {
  const wanted = query.q?.trim().toLowerCase() ?? '';
  const start = Math.max(0, Number.parseInt(query.cursor ?? '0', 10) || 0);
  const end = start + query.limit;
  const items: Item[] = [];
  let total = 0;
  return {
    add(more) {
      const matches = wanted === '' ? more : more.filter((item) => textOf(item).toLowerCase().includes(wanted));
      for (const item of matches.slice(Math.max(0, start - total), Math.max(0, end - total))) items.push(item);
      total += matches.length;
    },
    page: () => ({ items, total, nextCursor: end < total ? `${end}` : null }),
  };
}

export function pageFrom<Item>(all: readonly Item[], query: PageQuery, textOf: (item: Item) => string): Page<Item> {
  const gatherer = pageGatherer(query, textOf);
  gatherer.add(all);
  return gatherer.page();
}
