/** What naming reads of the leases, and what explain foretells, in both families. */
import { type ConfigInput, validConfig } from '@leasehold/contract';
import { MOST_LEASES_OF_A_DEVICE, reservationTerms } from '@leasehold/leases';
import { describe, expect, it } from 'vitest';
import { branch, hex, macOf, office, officeWith, Site } from './testing/site.ts';
import { duidOf, ia, Site6 } from './testing/site6.ts';

const FIRST = '192.0.2.100';
const pools = [{ range: '2001:db8::10-2001:db8::ffff' }, { range: '2001:db8:100::/48', delegatedLength: 56 }];
const six = { name: 'six', cidr: '2001:db8::/64', pools };

describe('a stored lease asks for its name', () => {
  const lab = { name: 'lab', match: { userClass: ['lab'] }, naming: { domain: 'lab.example' } };
  const said = { options: { 12: 'desk', 77: 'lab' } };

  it('as it did when it was acknowledged, after a restart too', () => {
    const site = new Site(
      officeWith({ reservations: [{ mac: [macOf(1), macOf(2)], hostname: 'twin' }] }, { classes: [lab] }),
    );
    site.bind(said);
    const claim = site.names.claims.get(FIRST);
    expect(claim).toMatchObject({
      claimedAt: null,
      reservedName: 'twin',
      reservedMacs: [macOf(1), macOf(2)],
      leaseSeconds: 3600,
    });
    expect(site.restart().source.requestAt(FIRST)).toEqual({ ...claim, arrived: false, claimedAt: site.clock.wall });
  });

  it('and hands its place in the order of claims to its renewal', () => {
    const site = new Site();
    site.bind();
    const claimedAt = site.clock.wall;
    site.pass(60);
    site.send('REQUEST', { ciaddr: FIRST });
    expect(site.names.claims.get(FIRST)).toMatchObject({ claimedAt, renewedAt: site.clock.wall, arrived: false });
  });

  it.each<{ change: string; config: ConfigInput; want: object }>([
    {
      change: 'a new domain',
      config: officeWith({ naming: { domain: 'new.example' } }),
      want: { policy: { domain: 'new.example' }, classes: [] },
    },
    {
      change: 'a renamed class',
      config: officeWith({}, { classes: [{ ...lab, name: 'bench' }] }),
      want: { policy: { domain: 'lab.example' }, classes: ['bench'] },
    },
    {
      change: 'a removed subnet',
      config: { classes: [lab], subnets: [branch] },
      want: { policy: { domain: 'lab.example' }, isOutsideSubnets: true, subnet: 'office' },
    },
  ])('under the configuration in force: $change', ({ config, want }) => {
    const site = new Site(officeWith({}, { classes: [lab] }));
    site.bind(said);
    site.configure(config);
    expect(site.server.source.requestAt(FIRST)).toMatchObject(want);
  });

  it('by its hardware address alone if the top level says so, when its subnet has been removed', () => {
    const site = new Site({ matchClientId: false, subnets: [office] });
    site.bind({ options: { 61: hex('01:02:03') } });
    site.configure({ matchClientId: false, subnets: [branch] });
    expect(site.server.source.requestAt(FIRST)).toMatchObject({ isOutsideSubnets: true, clientId: null });
  });

  it('with the policy that its reservation has while it is away, and not that of the pool around it', () => {
    const pool = { ...office.pools[0]!, leaseSeconds: 60, naming: { domain: 'pool.example' } };
    const reservations = [{ mac: macOf(1), address: FIRST, hostname: 'printer' }];
    const config = validConfig(officeWith({ naming: { domain: 'office.example' }, pools: [pool], reservations }));
    const site = new Site(config);
    site.bind();
    const away = reservationTerms(config, config.subnets[0]!, config.subnets[0]!.reservations![0]!);
    expect(away).toMatchObject({ naming: { domain: 'office.example' }, leaseSeconds: 3600 });
    expect(site.server.source.requestAt(FIRST)).toMatchObject({ policy: away.naming, leaseSeconds: away.leaseSeconds });
  });
});

describe('the leases that share an identifier', () => {
  it('include those of a hardware address that a reservation lists with it, though in another subnet', () => {
    const site = new Site({ subnets: [office, { ...branch, reservations: [{ mac: [macOf(1), macOf(2)] }] }] });
    site.bind({ mac: macOf(2) });
    const { source } = site.server;
    expect(source.sharing({ mac: macOf(1), clientId: null })).toEqual([FIRST]);
    expect(source.requestAt(FIRST)?.reservedMacs).toEqual([macOf(1), macOf(2)]);
  });

  it('are the active addresses of every subnet and both families', () => {
    const four = new Site();
    four.bind({ mac: macOf(7), options: { 61: hex(`ff:00:00:00:09:${duidOf(1)}`) } });
    four.bind({ mac: macOf(8), giaddr: '198.51.100.1' });
    const site = new Site6({ subnets: [office, branch, six] });
    for (const lease of four.disk.leases.values()) site.disk.leases.set(lease.address, lease);
    site.restart();
    site.ask('REQUEST', 1, [ia(), ia([], 1, 0)], { senderMac: macOf(8) });

    const { source } = site.server;
    const identity = site.server.lease('2001:db8::10')!;
    const all = [FIRST, '198.51.100.100', '2001:db8::10'];
    expect([source.sharing(identity).toSorted(), [...source.addresses()].sort()]).toEqual([all, all]);
    expect(source.requestAt('2001:db8:100::')).toBeUndefined();

    site.server.endLease(FIRST);
    expect(source.sharing(identity)).not.toContain(FIRST);
    site.disk.fail();
    expect(source.sharing(identity)).toContain(FIRST);
  });

  it.each([
    {
      crowd: 'one hardware address',
      ask: (site: Site6, number: number, type: 'REQUEST' | 'RENEW') =>
        site.ask(type, number, [ia()], { senderMac: macOf(1) }),
    },
    {
      crowd: 'one DUID',
      ask: (site: Site6, number: number, type: 'REQUEST' | 'RENEW') => site.ask(type, 1, [ia([], number)]),
    },
  ])('are none while a crowd has $crowd, though each of them still finds its own', ({ ask }) => {
    const site = new Site6({ subnets: [six] });
    const numbers = Array.from({ length: 100 }, (_, index) => index + 1);
    const addresses = numbers.map((number) => ask(site, number, 'REQUEST')!.addresses[0]!);
    const sharing = () => site.server.source.sharing({ mac: macOf(1), clientId: null }).toSorted();
    expect(sharing()).toEqual([]);
    expect(numbers.map((number) => ask(site, number, 'RENEW')!.addresses[0])).toEqual(addresses);

    for (const address of addresses.slice(MOST_LEASES_OF_A_DEVICE)) site.server.endLease(address);
    expect(sharing()).toEqual(addresses.slice(0, MOST_LEASES_OF_A_DEVICE));
  });
});

describe('explain in an IPv6 subnet', () => {
  it('foretells the address and the prefix, and skips what the real decision skips', () => {
    const site = new Site6({ subnets: [six] });
    site.server.setOwnAddresses(['2001:db8::10']);
    const explained = site.server.explain({ duid: duidOf(1) }, site.names);
    expect(explained).toMatchObject({ address: '2001:db8::11', prefix: '2001:db8:100::/56' });
    expect(site.ask('REQUEST', 1, [ia(), ia([], 1, 0)])?.addresses).toEqual(['2001:db8::11', '2001:db8:100::']);
  });

  it.each([{ duid: duidOf(1) }, { mac: macOf(9) }])('finds the lease of a device that is given as %o', (device) => {
    const site = new Site6({ subnets: [six] });
    site.ask('REQUEST', 1, [ia(['2001:db8::77'], 42)], { senderMac: macOf(9) });
    expect(site.server.explain(device, site.names)).toMatchObject({ address: '2001:db8::77' });
  });
});

it('an imported prefix is left out when it overlaps a lease that was given here', () => {
  const site = new Site6({ subnets: [six] });
  site.ask('REQUEST', 1, [ia([], 1, 0)]);
  const blank = {
    mac: null,
    hostname: null,
    fqdn: null,
    ownerRecord: null,
    vendorClass: null,
    circuitId: null,
    remoteId: null,
  };
  const times = { startedAt: '2030-01-01T00:00:00Z', expiresAt: '2030-01-02T00:00:00Z' };
  const imported = {
    ...blank,
    ...times,
    state: 'active',
    subnet: 'six',
    hardwareType: 1,
    clientId: duidOf(2),
    iaid: 1,
    prefixLength: 60,
    clientUpdates: false,
  } as const;
  const adoptions = ['2001:db8:100:10::', '2001:db8:100:110::'].map((address) =>
    site.server.adoptionOf({ ...imported, address }),
  );
  expect(adoptions).toEqual(['inUse', 'added']);
});
