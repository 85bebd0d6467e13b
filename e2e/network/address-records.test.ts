/** What hand-made A and AAAA records mean for their addresses, on the real server. */
import { type ChangeResult, type Explanation, recordKey, type ServedRecord } from '@leasehold/contract';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { eventually, Lab, type LoopbackSite, macOf, missing, startLoopbackSite } from '../lab/index.ts';

const RECORDS = '/zones/office.example/records';
const REVERSE = '2.0.192.in-addr.arpa';
const routeOf = (name: string, data: string) => `${RECORDS}/${recordKey({ name, type: 'A', data })}`;

describe.skipIf(missing('dig'))('a hand-made address record', () => {
  let lab: Lab;
  let site: LoopbackSite;
  const pointsTo = (address: string, names: string[]) =>
    eventually(async () => expect(await site.dig(address, 'PTR')).toEqual(names));
  const serial = async () => Number((await site.dig(REVERSE, 'SOA'))[0].split(' ')[2]);

  beforeAll(async () => {
    lab = new Lab();
    site = await startLoopbackSite(lab, {
      naming: { domain: 'office.example' },
      zones: [{ name: 'office.example' }, { name: REVERSE, allowTransfer: ['127.0.0.1'] }],
      subnets: [
        {
          name: 'office',
          cidr: '192.0.2.0/24',
          pools: [{ range: '192.0.2.100-192.0.2.103' }],
          reservations: [{ address: '192.0.2.5', hostname: 'ups' }],
        },
      ],
    });
  });
  afterAll(() => lab.close());

  it('has its PTR served, transferred and exported, and the PTR follows it', async () => {
    const { api } = site.server;
    const first = await serial();
    await api.post(RECORDS, { name: 'nas', type: 'A', data: '192.0.2.20', ptr: true });
    await pointsTo('192.0.2.20', ['nas.office.example.']);
    await eventually(async () => expect(await serial()).toBeGreaterThan(first));
    expect(await site.dig(REVERSE, 'AXFR')).toContain('nas.office.example.');
    expect(await (await api.request('GET', `/exports/zones/${REVERSE}`)).text()).toContain(
      `20.${REVERSE}.\t3600\tIN\tPTR\tnas.office.example. ; leasehold: from an address record\n`,
    );
    expect(await api.list<ServedRecord>(`/zones/${REVERSE}/served-records`, { q: 'nas' })).toMatchObject([
      { source: 'address-record', fromZone: 'office.example' },
    ]);

    await api.put(routeOf('nas', '192.0.2.20'), { name: 'nas', type: 'A', data: '192.0.2.21', ptr: true });
    await pointsTo('192.0.2.21', ['nas.office.example.']);
    await pointsTo('192.0.2.20', []);
    await api.delete(routeOf('nas', '192.0.2.21'));
    await pointsTo('192.0.2.21', []);
  });

  it('warns until its reverse zone is added', async () => {
    const { api } = site.server;
    const added = await api.post<ChangeResult>(RECORDS, { name: 'six', type: 'AAAA', data: '2001:DB8::6', ptr: true });
    expect(added.warnings).toMatchObject([{ message: expect.stringContaining('no reverse zone holds 2001:db8::6') }]);
    expect(await api.post<ChangeResult>('/zones', { name: '8.b.d.0.1.0.0.2.ip6.arpa' })).toMatchObject({
      warnings: [],
    });
    await pointsTo('2001:db8::6', ['six.office.example.']);
  });

  it("comes before a lease's PTR and a static host's, which return when it has gone", async () => {
    const { api } = site.server;
    const lease = await site.clients.bind({ mac: macOf(1), hostname: 'desk' });
    for (const [address, name] of [
      [lease.address, 'desk'],
      ['192.0.2.5', 'ups'],
    ]) {
      await pointsTo(address, [`${name}.office.example.`]);
      await api.post(RECORDS, { name: 'wins', type: 'A', data: address, ptr: true });
      await pointsTo(address, ['wins.office.example.']);
      expect(await site.dig(REVERSE, 'AXFR')).not.toContain(`${name}.office.example.`);
      await api.delete(routeOf('wins', address));
      await pointsTo(address, [`${name}.office.example.`]);
    }
  });

  it('has its address leased last, at once and after a restart, and explain says why', async () => {
    const { server, clients } = site;
    const pool = { range: '198.51.100.10-198.51.100.12' };
    await server.api.post('/subnets', { name: 'lab', cidr: '198.51.100.0/24', pools: [pool] });
    await server.api.post(RECORDS, { name: 'scope', type: 'A', data: '198.51.100.10' });
    const bind = async (device: number) => (await clients.bind({ mac: macOf(device), link: '198.51.100.1' })).address;
    expect(await bind(11)).toBe('198.51.100.11');

    await server.kill();
    await server.start();
    expect(await bind(12)).toBe('198.51.100.12');
    const { steps } = await server.api.post<Explanation>('/explain', { subnet: 'lab', mac: macOf(13) });
    expect(steps.map(({ detail }) => detail)).toContain(
      `Hand-made records name 1 address of the pool ${pool.range}. Such an address is leased only when no other is free.`,
    );
    expect(await bind(13)).toBe('198.51.100.10');
  });
});
