import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { pageFrom, UNKNOWN_CURSOR } from './paging.ts';

const numbers = fc.array(fc.nat(60));
const pageOf = (all: number[], limit: number, cursor?: string) =>
  pageFrom(all, { limit, cursor }, String, (item) => [item]);

it('gives once and in order every item that stays, whatever else comes and goes', async () => {
  await fc.assert(
    fc.property(numbers, fc.array(numbers), fc.integer({ min: 1, max: 9 }), (lasting, passing, limit) => {
      const seen: number[] = [];
      for (let cursor: string | null = '', turn = 0; cursor !== null; turn++) {
        const page = pageOf([...(passing[turn] ?? []), ...lasting], limit, cursor);
        expect(page.items.length).toBeLessThanOrEqual(limit);
        seen.push(...page.items);
        cursor = page.nextCursor;
      }
      expect(seen).toEqual([...new Set(seen)].sort((left, right) => left - right));
      expect(lasting.filter((item) => !seen.includes(item))).toEqual([]);
    }),
  );
});

it('has no cursor after a last page that is full', () => {
  expect(pageOf([2, 1], 2)).toEqual({ items: [1, 2], total: 2, nextCursor: null });
});

it.each(['2', '[]', '[{}]', 'rubbish'])('refuses the cursor %s', (cursor) => {
  expect(() => pageOf([1], 1, cursor)).toThrow(UNKNOWN_CURSOR);
});
