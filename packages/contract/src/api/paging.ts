import type { Page, PageQuery } from './common.ts';

/** A page of a list that is held in memory. The cursor is the offset of the next page. */
export function pageFrom<Item>(all: readonly Item[], query: PageQuery, textOf: (item: Item) => string): Page<Item> {
  const wanted = query.q?.trim().toLowerCase() ?? '';
  const matches = wanted === '' ? all : all.filter((item) => textOf(item).toLowerCase().includes(wanted));
  const start = Math.max(0, Number.parseInt(query.cursor ?? '0', 10) || 0);
  const end = start + query.limit;
  return {
    items: matches.slice(start, end),
    total: matches.length,
    nextCursor: end < matches.length ? `${end}` : null,
  };
}
