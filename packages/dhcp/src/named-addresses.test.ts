/** An address that a hand-made record names is leased last. The model is written from "Which address" in dhcp.md. */
import type { ConfigInput } from '@leasehold/contract';
import * as fc from 'fast-check';
import { assert, describe, expect, it } from 'vitest';
import { macOf, officeWith, SERVER, Site } from './testing/site.ts';
import { duidOf, ia, Site6 } from './testing/site6.ts';

interface Driver {
  readonly site: Site | Site6;
  bind(client: number, asked: string | undefined): string | undefined;
  release(client: number, address: string): void;
}

const isStaff = (client: number) => client % 3 === 0;

function driver4(config: ConfigInput): Driver {
  const site = new Site(config);
  return {
    site,
    bind(client, requested) {
      const said = { mac: macOf(client), options: isStaff(client) ? { 77: 'staff' } : {} };
      const offer = site.send('DISCOVER', { ...said, requested });
      return offer && site.send('REQUEST', { ...said, requested: offer.yiaddr, serverId: SERVER })?.yiaddr;
    },
    release: (client, ciaddr) => void site.send('RELEASE', { mac: macOf(client), ciaddr, serverId: SERVER }),
  };
}

function driver6(config: ConfigInput): Driver {
  const site = new Site6(config);
  return {
    site,
    bind(client, asked) {
      const userClass = isStaff(client) ? [[15, Buffer.from('\0\u0005staff')] as const] : [];
      const offered = site.ask('SOLICIT', client, [ia(asked ? [asked] : []), ...userClass])?.addresses ?? [];
      return offered[0] && site.ask('REQUEST', client, [ia(offered), ...userClass])?.addresses[0];
    },
    release: (client, address) => void site.ask('RELEASE', client, [ia([address])]),
  };
}

const families = [
  { family: 4, type: 'A', near: '192.0.2.', far: '198.51.100.', suffix: '0/24', drive: driver4 },
  { family: 6, type: 'AAAA', near: '2001:db8::', far: '2001:db8:1::', suffix: '/64', drive: driver6 },
];
type Family = (typeof families)[number];

const slot = fc.nat(11);
const steps = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({ act: fc.constant('bind'), client: fc.nat(13), asks: fc.option(slot, { freq: 2 }) }),
  },
  { weight: 5, arbitrary: fc.record({ act: fc.constant('release'), slot }) },
  {
    weight: 6,
    arbitrary: fc.record({ act: fc.constant('record'), slots: fc.array(slot, { maxLength: 4 }), zone: fc.nat(1) }),
  },
  { weight: 2, arbitrary: fc.record({ act: fc.constant('reserve'), slot }) },
  { weight: 2, arbitrary: fc.record({ act: fc.constantFrom('restart', 'resize') }) },
);

class Model {
  readonly addresses: string[];
  readonly records = [new Set<string>(), new Set<string>()];
  readonly reserved = new Set<string>();
  readonly leases = new Map<string, { client: number; boundAt: number; endedAt?: number }>();
  isWide = false;
  readonly #family: Family;

  constructor(family: Family) {
    const { near, far } = family;
    this.#family = family;
    this.addresses = [10, 11, 12, 13, 14, 20, 21, 22, 23].map((host) => near + host);
    this.addresses.push(...[10, 11, 12].map((host) => far + host));
  }

  /** The general pool of the first subnet, its class pool, and the pool of a second subnet on the link. */
  get pools(): string[][] {
    return [this.addresses.slice(0, this.isWide ? 5 : 4), this.addresses.slice(5, 9), this.addresses.slice(9)];
  }

  get config(): ConfigInput {
    const { near, far, suffix, type } = this.#family;
    const [general, forStaff, second] = this.pools.map((pool) => ({ range: `${pool[0]}-${pool.at(-1)}` }));
    const subnet = (start: string, pools: object[]) => ({
      name: start === near ? 'near' : 'far',
      cidr: start + suffix,
      sharedNetwork: 'floor',
      pools,
      reservations: [...this.reserved]
        .filter((address) => address.startsWith(start))
        .map((address) => ({ address, mac: macOf(1000 + this.addresses.indexOf(address)) })),
    });
    return {
      classes: [{ name: 'staff', match: { userClass: ['staff'] } }],
      subnets: [subnet(near, [general, { ...forStaff, classes: ['staff'] }]), subnet(far, [second])],
      zones: this.records.map((named, index) => ({
        name: `zone${index}.example`,
        records: [...named].map((data) => ({ name: 'host', type, data })),
      })),
    };
  }

  isNamed = (address: string) => this.records.some((named) => named.has(address));
  isActive = (address: string) => this.leases.has(address) && this.leases.get(address).endedAt === undefined;

  /** Those never used, of which any may be given, or else the one that has been free the longest. */
  #free(pool: string[], isNamed: boolean): string[] {
    const free = pool.filter((address) => !this.isActive(address) && this.isNamed(address) === isNamed);
    const unused = free.filter((address) => !this.leases.has(address));
    const byAge = (left: string, right: string) => this.leases.get(left).endedAt - this.leases.get(right).endedAt;
    return unused.length > 0 ? unused : free.toSorted(byAge).slice(0, 1);
  }

  /** The addresses that the client may be given, and the rule that says so. */
  expected(client: number, asked: string | undefined): [string[], string] {
    const [general, forStaff, second] = this.pools.map((pool) => pool.filter((each) => !this.reserved.has(each)));
    const [preferred, others] = [isStaff(client) ? [forStaff] : [], [general, second]];
    const mostlyNamed = (pools: string[][]) =>
      pools.filter((pool) => pool.filter(this.isNamed).length > pool.length / 2);
    const first = (pools: string[][], isNamed: boolean) =>
      pools.map((pool) => this.#free(pool, isNamed)).find((free) => free.length > 0);
    const inClassPool = first(preferred, false) ?? first(mostlyNamed(preferred), true);
    const mayHave = (address: string) =>
      preferred.flat().includes(address) ||
      (others.flat().includes(address) && (this.isActive(address) || !inClassPool));

    const own = [...this.leases].filter(([, lease]) => lease.client === client);
    const [held] = own.toSorted(([, left], [, right]) => right.boundAt - left.boundAt).map(([address]) => address);
    if (held && mayHave(held)) return [[held], this.isNamed(held) ? 'keeps a named one' : 'keeps'];

    const unnamed = first(preferred, false) ?? (inClassPool ? undefined : first(others, false));
    const isAskable = asked !== undefined && mayHave(asked);
    if (isAskable && own.some(([address]) => address === asked)) return [[asked], 'keeps'];
    if (isAskable && !this.leases.has(asked)) {
      if (!this.isNamed(asked)) return [[asked], 'asks'];
      return unnamed ? [unnamed, 'asks in vain'] : [[asked], 'asks for a named one'];
    }
    if (unnamed) return [unnamed, isStaff(client) && !inClassPool ? 'overflows' : 'unnamed'];
    if (inClassPool) return [inClassPool, 'stays in a named class pool'];
    const named = first(mostlyNamed(others), true) ?? first([...preferred, ...others], true);
    return named ? [named, this.leases.has(named[0]) ? 'named and ended' : 'named'] : [[], 'full'];
  }
}

function toggle(set: Set<string>, address: string) {
  if (!set.delete(address)) set.add(address);
}

it.each(families)('gives the addresses of a plain model, in IPv$family', { timeout: 300_000 }, async (family) => {
  const rules = new Set<string>();
  const property = fc.property(fc.array(steps, { minLength: 10, maxLength: 70, size: 'max' }), (script) => {
    const model = new Model(family);
    const driver = family.drive(model.config);
    for (const [time, step] of script.entries()) {
      const address = model.addresses[step.slot];
      driver.site.pass(1);
      if (step.act === 'bind') {
        const asked = model.addresses[step.asks ?? -1];
        const [allowed, rule] = model.expected(step.client, asked);
        const given = driver.bind(step.client + 3, asked);
        assert.include(allowed.length > 0 ? allowed : [undefined], given, rule);
        if (given) model.leases.set(given, { client: step.client, boundAt: time });
        rules.add(rule);
      } else if (step.act === 'release') {
        if (!model.isActive(address)) continue;
        driver.release(model.leases.get(address).client + 3, address);
        model.leases.get(address).endedAt = time;
      } else if (step.act === 'restart') {
        driver.site.restart();
      } else {
        if (step.act === 'record')
          for (const each of step.slots) toggle(model.records[step.zone], model.addresses[each]);
        if (step.act === 'reserve' && !model.isActive(address)) toggle(model.reserved, address);
        if (step.act === 'resize' && !model.isActive(model.addresses[4])) model.isWide = !model.isWide;
        driver.site.configure(model.config);
      }
    }
  });
  await fc.assert(property, { seed: 2131, numRuns: 100 * Number(process.env.LEASEHOLD_SERIES ?? 1) });
  expect(rules.size).toBe(11);
});

const zonesNaming = (type: string, ...addresses: string[]) => [
  { name: 'office.example', records: addresses.map((data) => ({ name: 'host', type, data })) },
];
const naming = (...hosts: number[]) => ({ zones: zonesNaming('A', ...hosts.map((host) => `192.0.2.${host}`)) });

describe('a named address, while others are free', () => {
  const requested = '192.0.2.100';

  it('is refused to a client that selects it with no offer', () => {
    const site = new Site(officeWith({}, naming(100)));
    expect(site.send('REQUEST', { requested, serverId: SERVER })?.type).toBe('NAK');
    expect(site.lastReason()).toBe('named-by-record');
  });

  it('is not offered again once its record has come, but an offer that is taken up stands', () => {
    const site = new Site();
    expect([1, 2].map((client) => site.send('DISCOVER', { mac: macOf(client) })?.yiaddr)).toEqual([
      requested,
      '192.0.2.101',
    ]);
    site.configure(officeWith({}, naming(100, 101)));
    expect(site.send('REQUEST', { requested, serverId: SERVER })?.type).toBe('ACK');
    expect(site.send('DISCOVER', { mac: macOf(2) })?.yiaddr).toBe('192.0.2.102');
  });

  it('stays with a stranger that renews it, in both families', () => {
    expect(new Site(officeWith({}, naming(100))).send('REQUEST', { ciaddr: requested })?.yiaddr).toBe(requested);
    const subnets = [{ name: 'six', cidr: '2001:db8::/64', pools: [{ range: '2001:db8::10-2001:db8::20' }] }];
    const site = new Site6({ subnets, zones: zonesNaming('AAAA', '2001:db8::10') });
    expect(site.ask('RENEW', 1, [ia(['2001:db8::10'])])?.addresses).toEqual(['2001:db8::10']);
    site.configure({ subnets, zones: zonesNaming('AAAA', '2001:db8::11') });
    const { address, steps: told } = site.server.explain({ duid: duidOf(2) }, site.names);
    expect([address, told.map(({ detail }) => detail).join(' ')]).toEqual([
      '2001:db8::12',
      expect.stringContaining('name 1 address of'),
    ]);
  });
});

it('does not let a flood of DISCOVERs push a client onto a named address', () => {
  const site = new Site(officeWith({ pools: [{ range: '192.0.2.100-192.0.2.119' }] }, naming(100)));
  for (let client = 100; client < 200; client++) site.send('DISCOVER', { mac: macOf(client) });
  site.bind();
  expect(site.replies.filter(({ yiaddr }) => yiaddr === '192.0.2.100')).toEqual([]);
});

it('does not call a pool full while a named address is free, and explains who gets that', () => {
  const site = new Site(officeWith({ pools: [{ range: '192.0.2.100-192.0.2.101' }] }, naming(100)));
  const explained = (client: number) =>
    site.server.explain({ subnet: 'office', mac: macOf(client) }, site.names).steps.map(({ detail }) => detail);
  site.bind();
  expect(explained(2)).toContain(
    'It gets 192.0.2.100. A hand-made record names the address, but its pool has no other that is free.',
  );
  expect(site.alertKinds()).toEqual([]);
  site.bind({ mac: macOf(2) });
  expect(explained(2)).toContain(
    'A hand-made record names 192.0.2.100, but a client keeps the address that it holds or held.',
  );
});
