import type { AddressDetails, AddressRun, ConfigInput, Lease, ListedReservation, Problem } from '@leasehold/contract';
import { MessageType } from '@leasehold/dhcp';
import { formatIpv4 } from '@leasehold/net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { ApiClient } from '../lab/api-client.ts';
import {
  eventually,
  Lab,
  type LoopbackSite,
  macOf,
  missing,
  sharedSiteNeeds,
  startLoopbackSite,
  startSharedSite,
} from '../lab/index.ts';

async function takeNext(api: ApiClient, subnet: string, fields: object = {}, query = ''): Promise<string> {
  const path = `/subnets/${subnet}/reservations${query}`;
  return (await api.post<{ item: { address: string } }>(path, { address: 'next', ...fields })).item.address;
}

const RUSH_POOL = '10.1.1.0-10.1.7.255';
const config: ConfigInput = {
  naming: { domain: 'office.example' },
  zones: [{ name: 'office.example', records: [{ name: 'www', type: 'A', data: '192.0.2.2', comment: 'The shop' }] }],
  subnets: [
    {
      name: 'office',
      cidr: '192.0.2.0/24',
      options: { routers: ['192.0.2.1'] },
      exclusions: ['192.0.2.20-192.0.2.29'],
      pools: [{ range: '192.0.2.100-192.0.2.199' }],
      reservations: [
        { address: '192.0.2.10', hostname: 'ups', comment: 'Rack 4', tags: ['Power'] },
        { address: '192.0.2.9', hostname: 'printer', mac: ['02:00:00:00:aa:01', '02:00:00:00:aa:02'] },
      ],
    },
    { name: 'six', cidr: '2001:db8::/64', reservations: [{ address: '2001:db8::9', mac: '02:00:00:00:aa:01' }] },
    { name: 'tiny', cidr: '198.51.100.0/30' },
    { name: 'offers', cidr: '203.0.113.0/24', pools: [{ range: '203.0.113.10-203.0.113.19' }] },
    { name: 'rush', cidr: '10.1.0.0/21', pools: [{ range: RUSH_POOL }] },
  ],
};

describe('addresses', () => {
  let lab: Lab;
  let site: LoopbackSite;
  let api: ApiClient;
  beforeAll(async () => {
    lab = new Lab();
    site = await startLoopbackSite(lab, config);
    ({ api } = site.server);
    await site.clients.bind({ mac: '02:00:00:00:bb:01', hostname: 'desk' });
  }, 60_000);
  afterAll(() => lab.close());

  const runs = (query: Record<string, string>) => api.list<AddressRun>('/subnets/office/addresses', query);

  it('are each accounted for', async () => {
    const lines = (await runs({ limit: '3' })).map(
      ({ address, count, uses }) => `${address} ${count} ${uses[0]?.description ?? 'free'}`,
    );
    expect(lines).toEqual([
      '192.0.2.0 1 The network address',
      '192.0.2.1 1 A router that clients are told of',
      '192.0.2.2 1 Named by the record www.office.example',
      '192.0.2.3 6 free',
      '192.0.2.9 1 Reserved for printer',
      '192.0.2.10 1 Static host ups',
      '192.0.2.11 9 free',
      '192.0.2.20 10 Excluded',
      '192.0.2.30 70 free',
      '192.0.2.100 1 Leased to desk.office.example',
      '192.0.2.101 99 free',
      '192.0.2.200 55 free',
      '192.0.2.255 1 The broadcast address',
    ]);
    expect(await api.get<AddressDetails>('/addresses/2001:DB8:0::0009')).toMatchObject({
      address: '2001:db8::9',
      subnet: 'six',
      free: false,
      uses: [{ kind: 'reservation', mac: '02:00:00:00:aa:01' }],
    });
    expect(await api.get('/addresses/172.16.0.1')).toMatchObject({ subnet: null, free: true });
  });

  it.each([
    ['DESK', '192.0.2.100'],
    ['0200.0000.bb01', '192.0.2.100'],
    ['02-00-00-00-AA-02', '192.0.2.9'],
    ['rack 4', '192.0.2.10'],
    ['power', '192.0.2.10'],
    ['www.office', '192.0.2.2'],
    ['shop', '192.0.2.2'],
    ['192.0.2.25', '192.0.2.20'],
  ])('are found by %s', async (q, address) => {
    expect(await runs({ q })).toMatchObject([{ address }]);
  });

  it.each([
    ['/subnets/office/addresses?range=10.0.0.0/8', 400, 'outside the subnet 192.0.2.0/24'],
    ['/subnets/office/addresses?use=taken', 400, 'expected one or more of free'],
    ['/subnets/nowhere/addresses', 404, 'There is no subnet nowhere'],
    ['/addresses/192.0.2.256', 400, 'is not an IP address'],
    ['/reservations?mac=printer', 400, 'is not a hardware address'],
  ])('refuse %s', async (path, status, words) => {
    expect(await (await api.request('GET', path)).json()).toMatchObject({
      status,
      detail: expect.stringContaining(words),
    });
  });

  it.each([
    [{ mac: '0200.0000.AA01' }, ['192.0.2.9', '2001:db8::9']],
    [{ mac: '02-00-00-00-aa-02' }, ['192.0.2.9']],
    [{ address: '2001:DB8:0:0::9' }, ['2001:db8::9']],
    [{ q: '2001:DB8:0:0::9' }, ['2001:db8::9']],
    [{ tag: 'power' }, ['192.0.2.10']],
    [{ static: 'false', q: 'printer' }, ['192.0.2.9']],
    [{ static: 'true', q: 'printer' }, []],
  ])('have their reservations found by %j, in all subnets and in one', async (query, ids) => {
    const idsAt = async (path: string) =>
      (await api.list<ListedReservation>(path, { ...query, limit: '1' })).map(({ id }) => id);
    expect(await idsAt('/reservations')).toEqual(ids);
    expect([...(await idsAt('/subnets/office/reservations')), ...(await idsAt('/subnets/six/reservations'))]).toEqual(
      ids,
    );
  });

  it('have a static host found by its full name, under the top-level domain', async () => {
    expect(await api.list('/reservations', { q: 'ups.office.example' })).toMatchObject([{ id: '192.0.2.10' }]);
  });

  it('run out in a full subnet, which says so', async () => {
    expect([await takeNext(api, 'tiny'), await takeNext(api, 'tiny')]).toEqual(['198.51.100.1', '198.51.100.2']);
    const refusal = (await (
      await api.request('POST', '/subnets/tiny/reservations', { address: 'next' })
    ).json()) as Problem;
    expect(refusal).toMatchObject({ status: 409, detail: expect.stringContaining('tiny is full') });
  });

  it('are not taken while they are offered, nor kept by a dry run', async () => {
    const [link, within] = ['203.0.113.1', '203.0.113.10-203.0.113.19'];
    const offer = await site.clients.ask(MessageType.DISCOVER, { mac: macOf(1), link });
    expect(formatIpv4(offer!.yiaddr)).toBe('203.0.113.10');
    expect(await takeNext(api, 'offers', { within }, '?dryRun=true')).toBe('203.0.113.11');
    expect((await site.clients.bind({ mac: macOf(2), link })).address).toBe('203.0.113.11');
    expect(await takeNext(api, 'offers', { within })).toBe('203.0.113.12');
  });

  it('are never both leased and taken, when clients rush at the same pool', { timeout: 60_000 }, async () => {
    const leased: string[] = [];
    const taken: string[] = [];
    let clients = 100;
    async function rush(): Promise<void> {
      while (taken.length < 20 && clients < 1500) {
        leased.push((await site.clients.bind({ mac: macOf(clients++), link: '10.1.0.1' })).address);
      }
    }
    async function take(): Promise<void> {
      while (taken.length < 20) taken.push(await takeNext(api, 'rush', { within: RUSH_POOL }));
    }
    await Promise.all([take(), ...Array.from({ length: 8 }, rush)]);

    expect(new Set([...leased, ...taken]).size).toBe(leased.length + taken.length);
    expect(await api.list<Lease>('/leases', { subnet: 'rush', state: 'active' })).toHaveLength(leased.length);
    // A client whose offer had been taken from under it would have been refused, and would have tried again.
    expect(await api.list('/exchanges', { outcome: 'nak' })).toEqual([]);
  });
});

it.skipIf(missing(...sharedSiteNeeds))(
  'twenty callers at once, on two nodes, each get a different address in one call',
  { timeout: 120_000 },
  async () => {
    await using lab = new Lab();
    const { nodes } = await startSharedSite(
      lab,
      { subnets: [{ name: 'office', cidr: '192.0.2.0/24' }] },
      { termSeconds: 60 },
    );
    const [active, standby] = nodes;
    // No setting names this address, so the active node knows of it only from the standby's report.
    await standby.host.ip(`address add 192.0.2.5/24 dev ${standby.interfaceName}`);
    await eventually(async () =>
      expect(await active.server.api.get('/addresses/192.0.2.5')).toMatchObject({ uses: [{ kind: 'server' }] }),
    );

    const callers = Array.from({ length: 20 }, (_, index) =>
      takeNext(nodes[index % 2]!.server.api, 'office', { mac: macOf(index) }),
    );
    const hosts = (await Promise.all(callers)).map((address) => Number(address.split('.')[3]));
    expect(hosts.toSorted((left, right) => left - right)).toEqual([
      3,
      4,
      ...Array.from({ length: 18 }, (_, index) => index + 6),
    ]);
    await eventually(async () =>
      expect(await standby.server.api.list('/subnets/office/addresses', { use: 'reservation' })).toHaveLength(20),
    );
  },
);
