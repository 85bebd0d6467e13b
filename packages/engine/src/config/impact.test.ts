/** The preview of a change, held against what a DHCP server then does. */
import { type ConfigInput, type LeaseRecord, type Subnet, validConfig } from '@leasehold/contract';
import { macOf, office, officeWith, type Said, Site } from '@leasehold/dhcp/testing';
import { lease } from '@leasehold/store/testing';
import { describe, expect, it } from 'vitest';
import { startOffline } from '../testing/offline-engine.ts';

const FIRST = '192.0.2.100';
const lab = { name: 'lab', match: { userClass: ['lab'] } };
const said: Said = { options: { 77: 'lab' } };

/** A standby keeps each lease's name as it is given. An active node works the names out, and so knows who has which. */
async function preview(before: ConfigInput, after: ConfigInput, leases: LeaseRecord[], isActive = false) {
  await using engine = await startOffline(validConfig(before), {
    stored: { leases },
    isActive,
    now: leases[0]!.renewedAt,
  });
  const impact = await engine.commands.previewConfig(validConfig(after));
  return impact.map(({ kind, message }) => `${kind}: ${message}`);
}

describe('a device is listed exactly when its next renewal is refused', () => {
  const [pool] = office.pools;
  it.each<{ change: string; subnet?: Partial<Subnet>; top?: ConfigInput; says?: RegExp }>([
    { change: 'a wider pool', subnet: { pools: [{ range: '192.0.2.90-192.0.2.120' }] } },
    { change: 'a class that it is in', top: { classes: [lab] } },
    { change: 'its own address reserved', subnet: { reservations: [{ mac: macOf(1), address: FIRST }] } },
    {
      change: 'a narrower pool',
      subnet: { pools: [{ range: '192.0.2.101' }] },
      says: /^outside-pool.*outside every pool/,
    },
    { change: 'an exclusion', subnet: { exclusions: [FIRST] }, says: /^outside-pool.*an exclusion/ },
    {
      change: "a class's router",
      top: { classes: [{ ...lab, options: { routers: FIRST } }] },
      says: /^outside-pool.*a router/,
    },
    {
      change: 'a new class that is denied',
      subnet: { pools: [{ ...pool!, denyClasses: ['lab'] }] },
      top: { classes: [lab] },
      says: /^pool-closed.*no longer be admitted/,
    },
    {
      change: 'a new class with a pool',
      subnet: { pools: [pool!, { range: '192.0.2.50', classes: ['lab'] }] },
      top: { classes: [lab] },
      says: /^pool-closed.*class pool 192.0.2.50/,
    },
    {
      change: 'another address reserved',
      subnet: { reservations: [{ mac: macOf(1), address: '192.0.2.9' }] },
      says: /^reserved-elsewhere/,
    },
    {
      change: "another's reservation",
      subnet: { reservations: [{ mac: macOf(2), address: FIRST }] },
      says: /^reserved-for-another/,
    },
    {
      change: 'a static host',
      subnet: { reservations: [{ address: FIRST }] },
      says: /^reserved-for-another.*belong to a static host/,
    },
    { change: 'the block list', top: { blockedClients: [{ mac: macOf(1) }] }, says: /^blocked/ },
    { change: 'no subnet', top: { subnets: [] }, says: /^subnet-removed/ },
  ])('$change', async ({ subnet = {}, top, says }) => {
    const site = new Site();
    site.bind(said);
    const after = officeWith(subnet, top);
    const impact = await preview(officeWith({}), after, site.disk.stored.leases);
    expect(impact.join('\n')).toMatch(says ?? /^$/);
    site.configure(after);
    expect(site.send('REQUEST', { ...said, ciaddr: FIRST })?.type === 'ACK').toBe(says === undefined);
  });
});

it.each([
  { change: 'given to another device', reservations: [{ mac: macOf(2), address: FIRST }], says: 'no end at once' },
  { change: 'made a static host', reservations: [{ address: FIRST }], says: 'unless it is the static host' },
  { change: 'deleted', reservations: [], says: 'after one lease time' },
])('tells what becomes of a BOOTP device whose reservation is $change', async ({ reservations, says }) => {
  const before = officeWith({ reservations: [{ mac: macOf(1), address: FIRST }] });
  const site = new Site(before);
  site.send('BOOTP');
  expect(await preview(before, officeWith({ reservations }), site.disk.stored.leases)).toEqual([
    expect.stringContaining(says),
  ]);
});

describe('a delegated prefix', () => {
  const range = '2001:db8:8000::/48';
  const six = { name: 'six', cidr: '2001:db8::/64', pools: [{ range, delegatedLength: 56 }] };
  const inside = { name: 'inside', cidr: '2001:db8:8000:7::/64' };

  it.each<{ change: string; subnets: Subnet[]; says: RegExp }>([
    {
      change: 'length',
      subnets: [{ ...six, pools: [{ range, delegatedLength: 60 }] }],
      says: /^outside-pool.*of the new length/,
    },
    { change: 'subnet inside it', subnets: [six, inside], says: /^outside-pool.*another subnet/ },
    { change: 'lack of a pool', subnets: [{ ...six, pools: [] }], says: /^outside-pool.*outside every pool/ },
  ])('is listed for a new $change', async ({ subnets, says }) => {
    const leases = [lease('2001:db8:8000::', { prefixLength: 56, subnet: 'six' })];
    expect(await preview({ subnets: [six] }, { subnets }, leases)).toEqual([expect.stringMatching(says)]);
  });
});

describe('a name leaves its domain', () => {
  const naming = { domain: 'office.example' };
  const elsewhere = { naming: { domain: 'lab.example' } };
  it.each([
    { when: 'at once', after: officeWith(elsewhere) },
    { when: 'at the next renewal', after: officeWith({ naming }, { classes: [{ ...lab, ...elsewhere }] }) },
  ])('$when', async ({ when, after }) => {
    const leases = [lease(FIRST, { fqdn: 'desk.office.example', userClasses: ['lab'] })];
    expect(await preview(officeWith({ naming }), after, leases)).toEqual([
      `domain-changed: 1 device will leave the domain office.example ${when}.`,
    ]);
  });
});

describe("a name that is published without a lease does not follow its class's domain", () => {
  const site = (publishWithoutLease: boolean, classDomain: string) =>
    officeWith(
      {
        naming: { domain: 'office.example', publishWithoutLease },
        reservations: [{ mac: macOf(1), address: FIRST, hostname: 'nas' }],
      },
      { classes: [{ ...lab, naming: { domain: classDomain } }] },
    );
  const leaseOf = (fqdn: string) => [lease(FIRST, { mac: macOf(1), fqdn, classes: ['lab'], userClasses: ['lab'] })];

  it('so it stays when that changes', async () => {
    const [before, after] = [site(true, 'office.example'), site(true, 'lab.example')];
    expect(await preview(before, after, leaseOf('nas.office.example'))).toEqual([]);
  });

  it('so it leaves that domain when it comes to be published', async () => {
    const [before, after] = [site(false, 'lab.example'), site(true, 'lab.example')];
    expect(await preview(before, after, leaseOf('nas.lab.example'))).toEqual([
      'domain-changed: 1 device will leave the domain lab.example at once.',
    ]);
  });

  it("and is still the lease's own name, which its reservation can take away", async () => {
    const before = site(true, 'lab.example');
    const after = officeWith({ naming: { domain: 'office.example' } }, { classes: before.classes });
    expect(await preview(before, after, leaseOf('nas.office.example'))).toContainEqual(
      expect.stringMatching(/^name-changed: .*another name/),
    );
  });
});

describe('a name changes at once', () => {
  const domain = 'office.example';
  const site = (subnet: Partial<Subnet> = {}, records = []) =>
    officeWith({ ...subnet, naming: { domain, ...subnet.naming } }, { zones: [{ name: domain, records }] });
  const desk = { fqdn: `desk.${domain}`, hostname: 'desk', mac: macOf(1), claimedAt: 1 };
  const loser = { ...desk, fqdn: `desk-a11c1e.${domain}` };
  const other = { mac: macOf(9), address: '192.0.2.9', hostname: 'desk' };
  const handMade = (data: string) => site({}, [{ name: 'desk', type: 'A', data }]);

  it.each([
    { when: 'names come to be generated', after: site({ naming: { generate: 'always' } }), says: 'get another name' },
    { when: 'it is denied', after: site({ naming: { deny: ['desk'], generate: 'never' } }), says: 'without a name' },
    {
      when: 'its reservation names it',
      after: site({ reservations: [{ mac: macOf(1), hostname: 'till' }] }),
      says: 'get another name',
    },
    { when: 'it is reserved for another', after: site({ reservations: [other] }), says: 'reserved for another device' },
    {
      when: 'its A record is left to it',
      after: site({ naming: { forwardUpdates: 'never' } }),
      says: 'no address record',
    },
    {
      when: 'its own domain is permitted',
      after: site({ naming: { permittedDomains: ['lab.example'] } }),
      has: { ...desk, hostname: 'desk.lab.example' },
      says: 'get another name',
    },
    { when: 'a hand-made record takes it', after: handMade('192.0.2.80'), says: 'a hand-made record' },
    {
      when: 'a loser has a new policy',
      after: site({ naming: { onConflict: 'keep-owner' } }),
      has: loser,
      says: 'by the new policy',
    },
  ])('when $when', async ({ after, has = desk, says }) => {
    expect(await preview(site(), after, [lease(FIRST, has)], has === desk)).toEqual([
      expect.stringMatching(`^name-changed: .*${says}`),
    ]);
  });

  it.each([
    { when: 'its own name is reserved for it', after: site({ reservations: [{ mac: macOf(1), hostname: 'desk' }] }) },
    { when: 'a hand-made record points to it', after: handMade(FIRST) },
    { when: 'a holder has a new policy', after: site({ naming: { onConflict: 'keep-owner' } }) },
    {
      when: 'an admin named it',
      after: site({ naming: { generate: 'always' } }),
      has: { ...desk, fqdn: `kiosk.${domain}` },
    },
  ])('but not when $when', async ({ after, has = desk }) => {
    expect(await preview(site(), after, [lease(FIRST, has)], has === desk)).toEqual([]);
  });
});
