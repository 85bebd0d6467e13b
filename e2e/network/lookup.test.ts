import type { LookupResult, Page, TrendSample } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, Lab, type LoopbackSite, macOf, missing, namedOffice, startLoopbackSite } from '../lab/index.ts';
import { startPlainUpstream, UPSTREAM_ANSWER } from '../lab/plain-upstream.ts';

describe.skipIf(missing('dig'))("the DNS server's routes", () => {
  const lab = new Lab();
  let site: LoopbackSite;
  let forwarder: string;
  const lookUp = (name: string, type?: string) => site.server.api.post<LookupResult>('/lookup', { name, type });
  beforeAll(async () => {
    forwarder = await startPlainUpstream(lab);
    site = await startLoopbackSite(lab, { ...namedOffice({}), dns: { forwarders: [forwarder], queryLog: true } });
  }, 60_000);
  afterAll(() => lab.close());

  it('looks up a lease by name and by address, as dig does', async () => {
    const { address } = await site.clients.bind({ mac: macOf(1), hostname: 'laptop' });
    await eventually(async () => expect(await site.dig('laptop.office.example', 'A')).toEqual([address]));
    expect(await lookUp('Laptop.office.example.')).toMatchObject({
      rcode: 'NOERROR',
      source: 'lease',
      answers: [{ name: 'laptop.office.example', type: 'A', data: address }],
    });
    const [data] = await site.dig(address, 'PTR');
    expect(await lookUp(address)).toMatchObject({ type: 'PTR', answers: [{ type: 'PTR', data }] });
    expect(await lookUp('nobody.office.example', 'aaaa')).toMatchObject({
      rcode: 'NXDOMAIN',
      answers: [],
      authorities: [{ type: 'SOA' }],
    });
  });

  it('tells a forwarder from the cache, and empties the cache', async () => {
    const answers = [{ data: UPSTREAM_ANSWER }];
    expect(await lookUp('www.far.example')).toMatchObject({ source: 'forwarder', forwarder, answers });
    expect(await lookUp('www.far.example')).toMatchObject({ source: 'cache', forwarder, answers });
    expect(await site.server.api.get('/dns/status')).toMatchObject({
      forwarders: [{ address: forwarder, health: 'ok' }],
      cache: { entries: 1 },
    });
    expect(await site.server.api.delete('/dns/cache')).toEqual({ removed: 1 });
    expect(await lookUp('www.far.example')).toMatchObject({ source: 'forwarder' });
    const actions = (await site.server.api.list<{ action: string }>('/audit-log')).map(({ action }) => action);
    expect(actions).toContain('emptyDnsCache');
    expect(actions).not.toContain('lookUp');
  });

  it.each([
    ['name', { name: '' }],
    ['name', { name: 'a..example' }],
    ['name', { name: 'two words.example' }],
    ['name', { name: 'http://www.example/' }],
    ['name', { name: `${'a'.repeat(64)}.example` }],
    ['name', { name: 'abc.'.repeat(64) }],
    ...['NOPE', 'AXFR', 'ixfr', 'TYPE252', 'TYPE41', 'TYPE0', 'TYPE65536'].map(
      (type) => ['type', { name: 'office.example', type }] as const,
    ),
  ] as const)('refuses the %s of %j', async (field, body) => {
    const response = await site.server.api.request('POST', '/lookup', body);
    expect(await response.json()).toMatchObject({ status: 400, field });
  });

  it("logs and charts a client's queries", async () => {
    const { api } = site.server;
    async function totals(): Promise<number[]> {
      const { items } = await api.get<Page<TrendSample>>('/trends');
      const fields = ['queriesLocal', 'queriesForwarded', 'cacheHits'] as const;
      return fields.map((field) => items.reduce((sum, sample) => sum + sample[field], 0));
    }
    const before = await totals();
    for (const name of ['localhost', 'office.example', ...Array<string>(3).fill('charted.example')])
      await site.dig(name, 'A');
    expect((await totals()).map((total, at) => total - before[at]!)).toEqual([2, 3, 2]);
    expect((await api.get<Page<unknown>>('/dns/queries?q=charted')).items).toMatchObject(
      ['cache', 'cache', 'forwarder'].map((source) => ({ name: 'charted.example', client: '127.0.0.1', source })),
    );
  });
});
