import type { ConfigInput, Pool, Subnet } from '@leasehold/contract';
import { spanOf, spansOverlap } from '@leasehold/net';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { duidOf, ia, Site6 } from '../testing/site6.ts';
import { encodeAssociation, type Option, Status } from './wire/index.ts';

const BASE = '2001:db8:8000::';
const poolOf = (delegatedLength: number, size = 48): Pool => ({ range: `${BASE}/${size}`, delegatedLength });
const configOf = (pools: Pool[], subnet: Partial<Subnet> = {}, others: Subnet[] = []): ConfigInput => ({
  leaseSeconds: 1000,
  subnets: [{ name: 'six', cidr: '2001:db8::/64', pools, ...subnet }, ...others],
});

/** An IA_PD that names these prefixes. `::/56` is a hint. */
function pd(...prefixes: string[]): Option {
  const items = prefixes.map((prefix) => {
    const [address = '', length] = prefix.split('/');
    return { address, prefixLength: Number(length), preferredSeconds: 0, validSeconds: 0 };
  });
  return encodeAssociation({ isForPrefixes: true, iaid: 1, items });
}

function told(reply: ReturnType<Site6['ask']>): string[] {
  return (reply?.items ?? []).map(
    ({ address, prefixLength, validSeconds }) => `${validSeconds === 0 ? 'not ' : ''}${address}/${prefixLength}`,
  );
}

function bind(site: Site6, router: number, ...hints: string[]): string | undefined {
  return told(site.ask('REQUEST', router, [pd(...told(site.ask('SOLICIT', router, [pd(...hints)])))]))[0];
}

function active(site: Site6): string[] {
  const leases = [...site.disk.leases.values()].filter(({ state }) => state === 'active');
  return leases.map(({ address, prefixLength }) => `${address}/${prefixLength ?? 128}`).sort();
}

describe('after a change of delegatedLength', () => {
  it.each([false, true])(
    'nothing inside a live prefix is given until that has ended (restarted: %s)',
    (isRestarted) => {
      const site = new Site6(configOf([poolOf(56)]));
      expect(bind(site, 1)).toBe(`${BASE}/56`);
      site.configure(configOf([poolOf(60)]));
      if (isRestarted) site.restart();
      expect(bind(site, 2, '2001:db8:8000:10::/60')).toBe('2001:db8:8000:100::/60');
      expect(told(site.ask('RENEW', 1, [pd(`${BASE}/56`)]))).toEqual(['2001:db8:8000:110::/60', `not ${BASE}/56`]);
      expect(bind(site, 3, `${BASE}/60`)).toBe(`${BASE}/60`);
    },
  );

  it('nor is anything around one', () => {
    const site = new Site6(configOf([poolOf(60, 55)]));
    bind(site, 1, '2001:db8:8000:10::/60');
    site.configure(configOf([poolOf(56, 55)]));
    expect([bind(site, 2), bind(site, 3)]).toEqual(['2001:db8:8000:100::/56', undefined]);
    site.pass(1000);
    expect(bind(site, 3)).toBe(`${BASE}/56`);
  });

  it('a router whose old prefix fills the pool gets a part of it', () => {
    const site = new Site6(configOf([poolOf(56, 56)]));
    bind(site, 1);
    site.configure(configOf([poolOf(60, 56)]));
    expect(told(site.ask('RENEW', 1, [pd(`${BASE}/56`)]))).toEqual([`${BASE}/60`, `not ${BASE}/56`]);
    expect(active(site)).toEqual([`${BASE}/60`]);
  });

  it('a prefix that holds billions of the new ones is passed in one step', () => {
    const site = new Site6(configOf([poolOf(49)]));
    bind(site, 1);
    site.configure(configOf([poolOf(96)]));
    expect(bind(site, 2)).toBe('2001:db8:8000:8000::/96');
  });
});

describe('a pool of prefixes skips', () => {
  const inside = { name: 'inside', cidr: '2001:db8:8000:7::/64' };
  it.each<{ what: string; config: ConfigInput }>([
    { what: 'another subnet', config: configOf([poolOf(56)], {}, [inside]) },
    { what: 'an exclusion', config: configOf([poolOf(56)], { cidr: '2001:db8::/32', exclusions: [inside.cidr] }) },
    { what: 'an exclusion outside its subnet', config: configOf([poolOf(56)], { exclusions: [inside.cidr] }) },
    { what: 'the whole of its own subnet', config: configOf([poolOf(56)], { cidr: inside.cidr, interface: 'eth0' }) },
    {
      what: 'a reserved address',
      config: configOf([poolOf(56)], {
        cidr: '2001:db8::/32',
        reservations: [{ duid: duidOf(9), address: `${BASE}9` }],
      }),
    },
  ])('$what', ({ config }) => {
    expect(bind(new Site6(config), 1, `${BASE}/56`)).toBe('2001:db8:8000:100::/56');
  });

  it("the server's own address", () => {
    const site = new Site6(configOf([{ range: '2001:db8::/48', delegatedLength: 64 }], { cidr: '2001:db8::/32' }));
    expect(bind(site, 1)).toBe('2001:db8:0:1::/64');
  });
});

describe('a reserved prefix', () => {
  const elsewhere = { range: '2001:db8:9000::/48', delegatedLength: 56 };
  const reserved = { reservations: [{ duid: duidOf(2), prefix: `${BASE}/48` }] };

  it('waits until a lease inside it has moved', () => {
    const site = new Site6(configOf([poolOf(56)]));
    const old = bind(site, 1, '2001:db8:8000:300::/56')!;
    site.configure(configOf([elsewhere], reserved));
    const meanwhile = bind(site, 2)!;
    expect(meanwhile).toBe('2001:db8:9000::/56');
    expect(told(site.ask('RENEW', 1, [pd(old)]))).toContain(`not ${old}`);
    expect(told(site.ask('RENEW', 2, [pd(meanwhile)]))).toEqual([`${BASE}/48`, `not ${meanwhile}`]);
  });

  it('is not kept from its router by what that router had before', () => {
    const site = new Site6(configOf([], { reservations: [{ duid: duidOf(2), prefix: '2001:db8:8000:300::/56' }] }));
    bind(site, 2);
    site.configure(configOf([], reserved));
    expect(told(site.ask('RENEW', 2, [pd('2001:db8:8000:300::/56')]))).toEqual([
      `${BASE}/48`,
      'not 2001:db8:8000:300::/56',
    ]);
    expect(active(site)).toEqual([`${BASE}/48`]);
  });

  it('is withheld while another subnet lies inside it', () => {
    const site = new Site6(configOf([elsewhere], reserved, [{ name: 'inside', cidr: '2001:db8:8000:7::/64' }]));
    expect(bind(site, 2)).toBe('2001:db8:9000::/56');
  });
});

it('an address is not given from inside a prefix that is still live', () => {
  const site = new Site6(configOf([{ range: '2001:db8::1:0/112', delegatedLength: 120 }]));
  expect(bind(site, 1)).toBe('2001:db8::1:0/120');
  site.configure(configOf([{ range: '2001:db8::1:0/112' }]));
  expect(site.bind(2)).toBe('2001:db8::1:100');
});

it('stored prefixes that overlap are mended in favour of whoever had theirs first', () => {
  const site = new Site6(configOf([poolOf(60)]));
  bind(site, 1);
  const model = site.disk.leases.get(BASE)!;
  site.disk.leases.clear();
  const stored = [
    ['2001:db8:8000:100::', 56],
    ['2001:db8:8000:110::', 60],
    ['2001:db8:8000:210::', 60],
    ['2001:db8:8000:200::', 56],
    ['2001:db8:8000:220::', 60],
  ] as const;
  for (const [order, [address, prefixLength]] of stored.entries()) {
    const clientId = `ff:00:00:00:01:${duidOf(order)}`;
    site.disk.leases.set(address, {
      ...model,
      address,
      prefixLength,
      clientId,
      startedAt: model.startedAt - 100 + order,
    });
  }
  site.restart();
  site.pass(0);
  expect(active(site)).toEqual(['2001:db8:8000:100::/56', '2001:db8:8000:210::/60', '2001:db8:8000:220::/60']);
  expect(told(site.ask('RENEW', 1, [pd('2001:db8:8000:110::/60')]))).toEqual([
    `${BASE}/60`,
    'not 2001:db8:8000:110::/60',
  ]);
});

describe('a hint at the length (RFC 8168)', () => {
  const pools = [64, 56, 48].map((delegatedLength, index) => ({
    range: `2001:db8:${index + 1}000::/40`,
    delegatedLength,
  }));
  const lengthOf = (prefix: string | undefined) => prefix?.split('/')[1];

  it.each([false, true])('outranks what the router had (released: %s)', (isReleased) => {
    const site = new Site6(configOf(pools));
    const old = bind(site, 1, '::/64')!;
    if (isReleased) site.ask('RELEASE', 1, [pd(old)]);
    expect([lengthOf(old), bind(site, 1, '::/56')]).toEqual(['64', '2001:db8:2000::/56']);
    expect(active(site)).toEqual(['2001:db8:2000::/56']);
  });

  it.each([
    ['63', '56'],
    ['55', '48'],
    ['40', '48'],
  ])('of /%s gets a /%s: the nearest shorter one, or else the nearest', (hint, given) => {
    expect(lengthOf(bind(new Site6(configOf(pools)), 1, `::/${hint}`))).toBe(given);
  });

  it('gives way to a prefix that the router names, and takes nothing away at a renewal', () => {
    const site = new Site6(configOf(pools));
    const old = bind(site, 1, '::/64')!;
    expect(bind(site, 1, old, '::/56')).toBe(old);
    expect(told(site.ask('RENEW', 1, [pd(old, '::/56')]))).toEqual([old]);
  });
});

describe('a Rebind with a new IA_PD (RFC 8415 §18.3.5)', () => {
  const config = configOf([{ range: '2001:db8::10' }, poolOf(56)]);

  it("gets a prefix from the server that has the client's address", () => {
    const site = new Site6(config);
    const address = site.bind(1)!;
    expect(site.ask('REBIND', 1, [ia([address]), pd()])?.addresses).toEqual([address, BASE]);
  });

  it('and none from a server that does not know the client', () => {
    expect(new Site6(config).ask('REBIND', 1, [pd(), ia()])).toMatchObject({ status: Status.NoBinding, items: [] });
  });
});

it('no two leases ever overlap, and no space is lost, whatever changes', async () => {
  const configs = [
    ...[56, 57, 58].map((length) => configOf([poolOf(length, 55)])),
    configOf([], { reservations: [{ duid: duidOf(1), prefix: `${BASE}/55` }] }),
    configOf([poolOf(58, 55)], { exclusions: ['2001:db8:8000:40::/64'] }),
  ];
  const step = fc.tuple(
    fc.constantFrom('bind', 'bind', 'renew', 'release', 'change', 'pass', 'restart', 'fail'),
    fc.nat(4),
  );
  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 60 }), (steps) => {
    const site = new Site6(configs[0]!);
    const held = new Map<number, string | undefined>();
    for (const [what, number] of steps) {
      const own = pd(...[held.get(number) ?? []].flat());
      if (what === 'bind') held.set(number, bind(site, number));
      else if (what === 'renew')
        held.set(
          number,
          told(site.ask('RENEW', number, [own])).find((each) => !each.startsWith('not')),
        );
      else if (what === 'release') site.ask('RELEASE', number, [own]);
      else if (what === 'change') site.configure(configs[number]!);
      else if (what === 'pass') site.pass(number * 200);
      else if (what === 'restart') site.restart();
      else {
        site.receive(site.compose('RENEW', number, [own]));
        site.disk.fail();
      }
      const spans = active(site).map(spanOf);
      expect(spans.filter((span) => spans.some((other) => other !== span && spansOverlap(span, other)))).toEqual([]);
    }

    site.configure(configs[2]!);
    site.pass(1001);
    expect([10, 11, 12, 13, 14, 15, 16, 17].map((router) => bind(site, router))).not.toContain(undefined);
  });
  await fc.assert(property, { seed: 8168, numRuns: 150 });
});
