import { validConfig } from '@leasehold/contract';
import { describe, expect, it, vi } from 'vitest';
import { liveLease, openSite } from './testing/site.ts';

const mac = '02:00:00:00:00:01';

async function lines({ service }, subnet: string): Promise<string[]> {
  const { items } = await service.list(subnet, { limit: 100 });
  return items.map(({ address, last, uses }) => `${address} ${last} ${uses.map(({ kind }) => kind).join() || 'free'}`);
}

async function next({ service, current }, subnet: string, within?: string, draft = current()) {
  await using taken = await service.take(draft, [{ subnet, within }]);
  return taken.addresses[0];
}

describe('a large subnet', () => {
  it('is listed in runs, for a /8', async () => {
    const subnet = { pools: [{ range: '10.1.0.0-10.127.255.255' }], reservations: [{ address: '10.200.0.1' }] };
    await using site = await openSite(
      { subnets: [{ name: 'all', cidr: '10.0.0.0/8', ...subnet }] },
      { leases: [liveLease('10.1.0.0')] },
    );
    expect(await lines(site, 'all')).toEqual([
      '10.0.0.0 10.0.0.0 unusable',
      '10.0.0.1 10.0.255.255 free',
      '10.1.0.0 10.1.0.0 lease',
      '10.1.0.1 10.127.255.255 free',
      '10.128.0.0 10.200.0.0 free',
      '10.200.0.1 10.200.0.1 static-host',
      '10.200.0.2 10.255.255.254 free',
      '10.255.255.255 10.255.255.255 unusable',
    ]);
  });

  it('is listed in runs, for a /64 with its anycast addresses (RFC 2526, RFC 5453)', async () => {
    const subnets = [{ name: 'six', cidr: '2001:db8::/64', reservations: [{ mac, address: '2001:db8::1' }] }];
    await using site = await openSite({ subnets }, { leases: [liveLease('2001:db8::8000:0:0:5')] });
    expect(await lines(site, 'six')).toEqual([
      '2001:db8:: 2001:db8:: unusable',
      '2001:db8::1 2001:db8::1 reservation',
      '2001:db8::2 2001:db8::8000:0:0:4 free',
      '2001:db8::8000:0:0:5 2001:db8::8000:0:0:5 lease',
      '2001:db8::8000:0:0:6 2001:db8::fdff:ffff:ffff:ff7f free',
      '2001:db8::fdff:ffff:ffff:ff80 2001:db8::fdff:ffff:ffff:ffff unusable',
      '2001:db8:0:0:fe00:: 2001:db8::ffff:ffff:ffff:ff7f free',
      '2001:db8::ffff:ffff:ffff:ff80 2001:db8::ffff:ffff:ffff:ffff unusable',
    ]);
    expect(await next(site, 'six')).toBe('2001:db8::2');
  });

  it('gives 50,000 addresses to one change, and has them all back afterwards', async () => {
    await using site = await openSite({ subnets: [{ name: 'all', cidr: '10.0.0.0/8', exclusions: ['10.0.0.0/16'] }] });
    {
      const wishes = Array.from({ length: 50_000 }, () => ({ subnet: 'all' }));
      await using taken = await site.service.take(site.current(), wishes);
      expect([new Set(taken.addresses).size, taken.addresses.at(-1)]).toEqual([50_000, '10.1.195.79']);
    }
    expect(await next(site, 'all')).toBe('10.1.0.0');
  });
});

it('counts the prefixes that a subnet delegates from itself', async () => {
  const subnet = {
    name: 'isp',
    cidr: '2001:db8::/48',
    pools: [{ range: '2001:db8:0:100::/56', delegatedLength: 60 }],
    reservations: [{ mac, prefix: '2001:db8::/56' }],
  };
  await using site = await openSite(
    { subnets: [subnet] },
    { leases: [liveLease('2001:db8:0:100::', { prefixLength: 60 })] },
  );
  const ones = 'ffff:ffff:ffff:ffff';
  expect((await lines(site, 'isp')).slice(1, 4)).toEqual([
    `2001:db8::1 2001:db8:0:ff:${ones} reservation`,
    `2001:db8:0:100:: 2001:db8:0:10f:${ones} lease`,
    `2001:db8:0:110:: 2001:db8:0:1ff:${ones} free`,
  ]);
  expect(await site.service.usesAt(['2001:db8:0:101::7'])).toMatchObject([[{ kind: 'lease' }]]);
  expect(await next(site, 'isp')).toBe('2001:db8:0:200::');
  expect(await next(site, 'isp', '2001:db8:0:100::/56')).toBeUndefined();
});

it('gives out both addresses of a /31', async () => {
  await using site = await openSite({ subnets: [{ name: 'link', cidr: '192.0.2.0/31' }] });
  expect(await lines(site, 'link')).toEqual(['192.0.2.0 192.0.2.1 free']);
  expect(await next(site, 'link')).toBe('192.0.2.0');
});

it('avoids the routers of a draft, however they were typed', async () => {
  await using site = await openSite({});
  const options = { Routers: '192.0.2.1, 192.0.2.2', 'classless-static-routes': '10.0.0.0/8 via 192.0.2.3' };
  const draft = { ...validConfig({}), subnets: [{ name: 'new', cidr: '192.0.2.0/24', options }] };
  expect(await next(site, 'new', undefined, draft)).toBe('192.0.2.4');
});

it('holds nothing after a search that failed', async () => {
  await using site = await openSite({ subnets: [{ name: 'lan', cidr: '192.0.2.0/24' }] });
  vi.spyOn(site.store.sightings, 'at').mockRejectedValueOnce(new Error('The database is away.'));
  await expect(next(site, 'lan')).rejects.toThrow('away');
  expect(await next(site, 'lan')).toBe('192.0.2.1');
});

describe.each([
  { cidr: '192.0.2.0/24', range: '192.0.2.10-192.0.2.11', first: '192.0.2.10', second: '192.0.2.11' },
  { cidr: '2001:db8::/64', range: '2001:db8::10-2001:db8::11', first: '2001:db8::10', second: '2001:db8::11' },
])('an address that is taken from the pool $range', ({ cidr, range, first, second }) => {
  const subnet = { name: 'lan', cidr, pools: [{ range }] };
  const offerTo = async ({ commands }, client: string) =>
    (await commands.explain({ subnet: 'lan', mac: client })).value.address;

  it('is offered to nobody until it is given back', async () => {
    await using site = await openSite({ subnets: [subnet] });
    {
      await using taken = await site.service.take(site.current(), [{ subnet: 'lan', within: range }]);
      expect([taken.addresses, await offerTo(site, mac)]).toEqual([[first], second]);
    }
    expect(await offerTo(site, mac)).toBe(first);
  });

  it('goes to its device as soon as the reservation is in force', async () => {
    await using site = await openSite({ subnets: [subnet] });
    await using taken = await site.service.take(site.current(), [{ subnet: 'lan', within: range }]);
    await site.configure(
      validConfig({ subnets: [{ ...subnet, reservations: [{ mac, address: taken.addresses[0] }] }] }),
    );
    expect(await offerTo(site, mac)).toBe(first);
  });
});
