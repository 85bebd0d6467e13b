import { describe, expect, it, onTestFinished } from 'vitest';
import { StoreUnavailable } from '../errors.ts';
import { openStore } from '../store.ts';
import { binding, lease, NOON } from '../testing/records.ts';
import { batchOf, scratchDatabase, scratchFolder } from '../testing/scratch.ts';
import { Connection } from './connection.ts';
import { SharedLog } from './shared-log.ts';

const config = { revision: 0, at: NOON };
const start = { position: 0, at: 0 };
const leasing = (...addresses) => batchOf({ put: { leases: addresses.map((address) => lease(address)) } });

/** Two nodes whose terms end only when the test says so. */
async function twoNodes() {
  const url = await scratchDatabase();
  async function node(nodeName) {
    const store = await openStore(scratchFolder(), { databaseUrl: url });
    const log = new SharedLog({ ...store.location, nodeName, termMs: 600_000 }, () => {});
    onTestFinished(() => (log.close(), store.close()));
    await store.config.install({ ...config, by: '', source: 'install', summary: '', changeCount: 0 }, []);
    return {
      store,
      log,
      run: store.shared.run,
      claim: (cursor = start, stamp = config, last = null) => log.claim(cursor, stamp, last, 0),
    };
  }
  const [one, two] = await Promise.all([node('one'), node('two')]);
  const admin = new Connection({ url, run: 'admin' });
  onTestFinished(() => admin.close());
  return { url, one, two, sql: admin.query, expire: () => admin.query('UPDATE "Term" SET "expiresAt" = 0') };
}

describe('the term', () => {
  it('goes to one of two that claim it at once, and to nobody else while it lasts', async () => {
    const { one, two } = await twoNodes();
    expect(new Set(await Promise.all([one.claim(), two.claim()]))).toEqual(new Set([1, undefined]));
  });

  it('goes only to a node that has every change and the latest configuration', async () => {
    const { one, two, expire } = await twoNodes();
    const cursor = await one.log.write(await one.claim(), start, leasing('192.0.2.1'), 0);
    expect(await two.claim(cursor)).toBeUndefined();
    await expire();
    expect(await two.claim(start)).toBeUndefined();
    expect(await two.claim(cursor, { ...config, at: NOON - 1 })).toBeUndefined();
    expect(await two.claim(cursor)).toBe(2);
  });

  it('fences off the leases, the renewals and the configuration of the node that had it', async () => {
    const { one, two, expire } = await twoNodes();
    const term = await one.claim();
    const writer = await one.store.config.writer();
    await expire();
    await two.claim();
    await expect(one.log.write(term, start, leasing('192.0.2.1'), 0)).rejects.toThrow(StoreUnavailable);
    await expect(one.log.renew(term, 0)).rejects.toThrow(StoreUnavailable);
    await expect(one.store.config.writer()).rejects.toThrow(StoreUnavailable);

    // Its next term does not bring the old one's work back to life.
    await expire();
    expect(await one.claim()).toBe(3);
    await expect(one.log.write(term, start, leasing('192.0.2.1'), 0)).rejects.toThrow(StoreUnavailable);
    await expect(
      writer.setFile({ sourceDigest: 'late', contentDigest: 'late', revision: 0, removals: [], copies: new Map() }),
    ).rejects.toThrow(StoreUnavailable);
    expect([(await two.log.load()).state.leases, await two.store.config.file()]).toEqual([[], undefined]);
  });

  it('is taken from a node that froze inside a transaction', async () => {
    const { url, one, two, expire } = await twoNodes();
    await one.claim();
    await expire();
    using frozen = new Connection({ url, run: one.run }, { settings: { idle_in_transaction_session_timeout: '0' } });
    await frozen.query('BEGIN');
    await frozen.query('UPDATE "Term" SET position = position + 1');
    expect(await two.claim(start, config, one.run)).toBe(2);
  });

  it('is kept for the successor that is named', async () => {
    const { one, two, sql } = await twoNodes();
    await one.log.release(await one.claim(), 'two');
    const [{ successor }] = await sql('SELECT successor FROM "Term"');
    expect([successor, await one.claim(), await two.claim()]).toEqual(['two', undefined, 2]);
  });
});

describe('a standby', () => {
  it('reads each batch as it was written, and then is level', async () => {
    const { one, two } = await twoNodes();
    const term = await one.claim();
    const batches = [
      batchOf({ put: { leases: [lease('2001:db8::1', { classes: ['a'] })], bindings: [binding(2 ** 40)] } }),
      batchOf({ remove: { leases: ['2001:db8::1'], bindings: [2 ** 40] } }),
    ];
    const cursor = await one.log.write(term, await one.log.write(term, start, batches[0], 0), batches[1], 0);
    expect(await two.log.read(start, config)).toEqual({ kind: 'changes', batches, cursor, isAll: true });
    expect(await two.log.read(cursor, config)).toEqual({ kind: 'caught-up', isVacant: false, holder: one.run });
  });

  it('reads a very large batch in parts, of which all are stored or none', async () => {
    const { one, two } = await twoNodes();
    const term = await one.claim();
    const bindings = Array.from({ length: 10_001 }, (_, id) => binding(id));
    const broken = batchOf({ put: { bindings: [...bindings, { ...binding(-1), fqdn: null }] } });
    await expect(one.log.write(term, start, broken, 0)).rejects.toThrow(/not-null/);
    await one.log.write(term, start, batchOf({ put: { bindings } }), 0);
    const { batches } = await two.log.read(start, config);
    expect(batches.map(({ put }) => put.bindings.length)).toEqual([5000, 5000, 1]);
    expect((await two.log.load()).state.bindings).toEqual(bindings);
  });

  it('finds a gap when its changes were pruned, or the database has gone back to before them', async () => {
    const { one, two, sql } = await twoNodes();
    const term = await one.claim();
    const first = await one.log.write(term, start, leasing('192.0.2.1'), 0);
    const second = await one.log.write(term, first, leasing('192.0.2.2'), 0);
    await one.store.shared.roster.prune(-1000);
    const kinds = () =>
      Promise.all([start, first, second].map(async (cursor) => (await two.log.read(cursor, config)).kind));
    expect(await kinds()).toEqual(['gap', 'gap', 'caught-up']);
    await sql('UPDATE "Change" SET at = at + 1');
    expect(await kinds()).toEqual(['gap', 'gap', 'gap']);
  });

  it('stops following a database that a later release has migrated', async () => {
    const { two, sql } = await twoNodes();
    await sql(`INSERT INTO "Migration" VALUES ('9001_later', 0)`);
    await expect(two.log.read(start, config)).rejects.toThrow(/Upgrade this node/);
  });
});
