import { isoTime, LeaseQuery, LeaseSort } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { InvalidCursor } from '../errors.ts';
import { conflict, lease, NOON, tenure } from '../testing/records.ts';
import { scratchStore } from '../testing/scratch.ts';

const HOUR = 3_600_000;
const leases = [
  lease('192.0.2.100', { mac: '02:00:5e:ab:cd:ef', hostname: 'Zed', fqdn: 'zed.office.example', classes: ['lab'] }),
  lease('192.0.2.9', { hostname: '100% a_b', state: 'expired', expiresAt: NOON }),
  lease('192.0.2.20', { mac: null, hostname: 'axb', subnet: 'guest', classes: ['lab2'], renewedAt: NOON + 1 }),
  lease('2001:db8::1'),
];

async function withLeases() {
  const { store, write } = await scratchStore();
  await write({ put: { leases } });
  const addresses = async (query) =>
    (await store.leases.list(LeaseQuery.parse(query))).items.map(({ address }) => address);
  return { store, write, addresses };
}

async function walk(list, limit) {
  const items = [];
  let cursor;
  do {
    const page = await list({ limit, cursor });
    items.push(...page.items);
    cursor = page.nextCursor;
    expect(cursor ?? '').toMatch(/^[\w-]*$/);
  } while (cursor);
  return items;
}

describe('leases', () => {
  it('come whole, and in the order of their addresses', async () => {
    const { store, addresses } = await withLeases();
    expect(await addresses({})).toEqual(['192.0.2.9', '192.0.2.20', '192.0.2.100', '2001:db8::1']);
    expect(await store.leases.get('192.0.2.100')).toStrictEqual(leases[0]);
    expect(await store.leases.get('192.0.2.101')).toBeUndefined();
  });

  it.each([
    [{ q: ' ZED.office.example. ' }, ['192.0.2.100']],
    [{ q: '5E-AB-CD' }, ['192.0.2.100']],
    [{ q: '0200.5eab.cdef' }, ['192.0.2.100']],
    [{ q: '0.2.2' }, ['192.0.2.20']],
    [{ q: 'a_b' }, ['192.0.2.9']],
    [{ q: '%' }, ['192.0.2.9']],
    [{ q: "' OR 1 --" }, []],
    [{ q: '\\' }, []],
    [{ subnet: 'a\0b' }, []],
    [{ range: '192.0.2.0/25' }, ['192.0.2.9', '192.0.2.20', '192.0.2.100']],
    [{ class: 'lab' }, ['192.0.2.100']],
    [{ state: 'expired,released' }, ['192.0.2.9']],
    [{ subnet: 'guest', state: 'active' }, ['192.0.2.20']],
    [{ sort: 'hostname' }, ['192.0.2.9', '192.0.2.20', '192.0.2.100', '2001:db8::1']],
    [{ sort: 'renewedAt', order: 'desc', limit: 1 }, ['192.0.2.20']],
  ])('%j finds %j', async (query, wanted) => {
    expect(await (await withLeases()).addresses(query)).toEqual(wanted);
  });

  it('page to the same rows in every order', async () => {
    const { store, addresses } = await withLeases();
    for (const query of LeaseSort.options.flatMap((sort) => ['asc', 'desc'].map((order) => ({ sort, order })))) {
      const paged = await walk((page) => store.leases.list({ ...query, ...page }), 1);
      expect(paged.map(({ address }) => address)).toEqual(await addresses(query));
    }
  });

  it('keep their place when an earlier one goes', async () => {
    const { store, write, addresses } = await withLeases();
    const { total, nextCursor } = await store.leases.list(LeaseQuery.parse({ limit: 2 }));
    await write({ remove: { leases: ['192.0.2.9'] } });
    expect(total).toBe(4);
    expect(await addresses({ cursor: nextCursor })).toEqual(['192.0.2.100', '2001:db8::1']);
  });

  it('are counted and scanned within a range', async () => {
    const { store } = await withLeases();
    const filter = { between: ['192.0.2.10', '192.0.2.100'] };
    expect(await store.leases.count(filter)).toBe(2);
    expect(await Array.fromAsync(store.leases.scan(filter))).toEqual([[leases[2], leases[0]]]);
  });

  it.each(['nonsense', Buffer.from('[{}]').toString('base64url')])('refuse the cursor %s', async (cursor) => {
    await expect((await withLeases()).addresses({ cursor })).rejects.toThrow(InvalidCursor);
  });
});

describe('history', () => {
  async function withHistory() {
    const { store, write } = await scratchStore();
    const past = [3, 2, 1].map((ago) =>
      tenure('192.0.2.10', { hostname: `${ago} ago`, startedAt: NOON - ago * HOUR, endedAt: NOON - ago * HOUR + 1000 }),
    );
    await write({ put: { leases: [lease('192.0.2.10', { hostname: 'now' })] }, append: { tenures: past } });
    return store.history;
  }
  const names = (tenures) => tenures.map(({ hostname }) => hostname);

  it.each([1, 2, 3, 4])('goes from the present into the past, %i a page', async (limit) => {
    const history = await withHistory();
    expect(names(await walk((page) => history.list(page), limit))).toEqual(['now', '1 ago', '2 ago', '3 ago']);
  });

  it('says who had an address at a time', async () => {
    const moment = isoTime(NOON - 2 * HOUR + 500);
    const page = await (await withHistory()).list({ limit: 10, address: '192.0.2.10', from: moment, to: moment });
    expect(page).toMatchObject({ total: 1, items: [{ hostname: '2 ago', ending: 'expired' }] });
  });

  it('is pruned of what ended before a time', async () => {
    const history = await withHistory();
    expect(await history.prune(NOON - HOUR)).toBe(2);
    expect(names((await history.list({ limit: 10 })).items)).toEqual(['now', '1 ago']);
  });
});

describe('conflicts', () => {
  it('are found by status and by either party, the latest first', async () => {
    const { store, write } = await scratchStore();
    const later = conflict('b', { status: 'settled', firstSeen: NOON + 1 });
    await write({ put: { conflicts: [conflict('a'), later] } });
    const ids = async (query) => (await store.conflicts.list({ limit: 10, ...query })).items.map(({ id }) => id);

    expect(await ids({ q: '00-BB-02' })).toEqual(['b', 'a']);
    expect(await ids({ status: 'open' })).toEqual(['a']);
    expect(await ids({ q: 'client' })).toEqual([]);
    expect(await store.conflicts.get('b')).toStrictEqual(later);
  });
});
