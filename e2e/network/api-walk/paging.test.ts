import type { Config, Page } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Lab } from '../../lab/index.ts';
import { describeApi, hasParameter, jsonOf, type Operation, send } from './description.ts';
import { addEntry, addToken, isSpare } from './entries.ts';
import { type Item, type List, lists, WHOLE } from './lists.ts';
import { type Site, settled, sites } from './site.ts';

const paged = Object.entries(lists).filter((row): row is [string, List] => row[1] !== WHOLE);

describe.each(sites)('paging on $name', ({ name, start, isMissing }) => {
  describe.skipIf(isMissing())('through each list', () => {
    let lab: Lab;
    let site: Site;
    let operations: Operation[];
    let foreignCursor: string | null;
    beforeAll(async () => {
      lab = new Lab();
      site = await start(lab);
      const { operations: all, resolve } = await describeApi(site.api);
      operations = all.filter(({ responses }) => resolve(jsonOf(responses[200])).properties?.items !== undefined);
      await Promise.all([addToken(site), addToken(site)]);
      foreignCursor = (await site.api.get<Page<Item>>('/tokens?limit=1')).nextCursor;
    }, 120_000);
    afterAll(() => lab.close());

    it('is known to this test', () => {
      const kinds = operations.map((each) => [each.operationId, hasParameter(each, 'cursor') ? 'paged' : WHOLE]);
      const known = Object.entries(lists).map(([id, list]) => [id, list === WHOLE ? WHOLE : 'paged']);
      expect(Object.fromEntries(kinds)).toEqual(Object.fromEntries(known));
    });

    it.each(paged.filter(([id]) => name === 'SQLite' || !isSpare(id)))(
      'skips and repeats nothing while items come and go: %s',
      async (id, list) => {
        const operation = operations.find(({ operationId }) => operationId === id)!;
        const params = await list.params?.(site);
        const ask = (query: string) => send(site.server, operation, { params }, `${list.query ?? ''}&${query}`);
        const keyOf = (item: Item) => list.key.map((field) => item[field]).join();
        async function read(query: string): Promise<Page<Item>> {
          await settled(site);
          const response = await ask(query);
          expect(response.status).toBe(200);
          expect(response.headers.has('etag')).toBe(operation.responses[200]?.headers !== undefined);
          return (await response.json()) as Page<Item>;
        }
        for (let count = 0; count < 6; count++) await list.add?.(site);
        const before = (await read('limit=1000')).items;
        const limit = Math.max(2, Math.ceil(before.length / 4));

        const seen: string[] = [];
        let pages = 0;
        for (let cursor: string | null = ''; cursor !== null; pages++) {
          const page: Page<Item> = await read(`limit=${limit}&cursor=${cursor}`);
          seen.push(...page.items.map(keyOf));
          cursor = page.nextCursor;
          // The page goes, with the item that the cursor names, and at first so does one that is still to come.
          const ahead = pages === 0 ? before.slice(limit + 1, limit + 2) : [];
          for (const item of [...page.items.slice(-2), ...ahead]) await list.remove?.(site, item);
          if (pages < 2) await list.add?.(site);
        }

        const left = new Set((await read('limit=1000')).items.map(keyOf));
        const due = before.map(keyOf).filter((key, index) => index !== limit + 1 || left.has(key));
        expect(pages).toBeGreaterThan(1);
        expect(seen).toEqual([...new Set(seen)]);
        expect(seen.filter((key) => before.some((item) => keyOf(item) === key))).toEqual(due);

        const own = (await read('limit=1')).nextCursor ?? 'none';
        for (const cursor of ['2', 'rubbish', own.slice(0, -2), ...(id === 'listTokens' ? [] : [foreignCursor])]) {
          expect(await (await ask(`cursor=${cursor}`)).json()).toMatchObject({ status: 400, field: 'cursor' });
        }
      },
    );

    it('keeps the order of the first page when a list is turned round, on any node', async () => {
      for (let count = 0; count < 5; count++) await addEntry(site, 'Class');
      const before = await site.api.list<Item>('/classes');
      const seen: Item[] = [];
      for (let cursor: string | null = ''; cursor !== null; ) {
        const { api } = site.servers[(seen.length / 2) % site.servers.length]!;
        await settled(site);
        const page: Page<Item> = await api.get(`/classes?limit=2&cursor=${cursor}`);
        seen.push(...page.items);
        cursor = page.nextCursor;
        const config = await api.get<Config>('/config');
        await api.put('/config', { ...config, classes: config.classes.toReversed() });
      }
      expect(seen).toEqual(before);
    });
  });
});
