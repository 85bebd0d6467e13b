import { deleteRrset, RecordType } from '@leasehold/dns';
import { atOnce } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { mac, otherServer, overIpv6, record, TestSite, zoneKinds } from './testing/site.ts';

const printer = { mac: mac(9), address: '192.0.2.9', hostname: 'printer' };
const FOREIGN_DHCID = 'DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=';

it.each([
  { had: 'another domain', domain: 'lab.example' },
  { had: 'no domain', domain: undefined },
])('explain under a draft knows of a rival that had $had', ({ domain }) => {
  const site = new TestSite('built-in', { naming: { domain } });
  site.bind(1, 'desk');
  site.leases.config = { ...site.leases.config, naming: { domain: 'office.example' } };
  const draft = site.registry.draft(atOnce(site.registry.prepare(site.leases.config)).after, site.leases, site.zones);
  atOnce(draft.findRivals('desk.office.example'));
  expect(draft.explain(site.request(2, 'desk')).conflict).toMatchObject({
    outcome: 'renamed',
    holder: { mac: mac(1) },
  });
});

it('an audit writes a PTR once the alias that stood in its place is gone', () => {
  const site = new TestSite('external');
  const name = '1.2.0.192.in-addr.arpa';
  site.update([record(`${name} CNAME elsewhere.example.`)], '2.0.192.in-addr.arpa');
  site.bind(1, 'desk');
  site.update([deleteRrset(name, RecordType.ANY)], '2.0.192.in-addr.arpa');
  for (const expectation of atOnce(site.registry.expectations('2.0.192.in-addr.arpa')))
    site.registry.compare(expectation, [], site.now);
  site.run();
  expect(site.ptr(1)).toEqual(['desk.office.example.']);
});

it('looks at an external name again when the first look got no answer', () => {
  const site = new TestSite('external', { reservations: [printer] });
  site.update([record('printer.office.example A 192.0.2.1')]);
  site.down = true;
  site.bind(1, 'printer');
  site.down = false;
  site.registry.announceAll();
  site.run();
  expect(site.ptr(1)).toEqual(['printer.office.example.']);
});

describe.each(zoneKinds)('a change under live clients, in a %s zone', (kind) => {
  it.each([
    { lease: true, naming: {} },
    { lease: false, naming: { publishWithoutLease: true } },
  ])('publishes a reserved name once the hand-made record there is deleted (%j)', ({ lease, naming }) => {
    const input = { reservations: [printer], naming };
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.80' }] };
    const site = new TestSite(kind, { records });
    if (kind === 'external') site.update([record('printer.office.example A 192.0.2.80')]);
    site.configure({ ...input, records });
    if (lease) site.bind(9, undefined);
    expect(site.conflicts()).toMatchObject([{ holder: { kind: 'hand-made' } }]);

    if (kind === 'external') site.update([deleteRrset('printer.office.example', RecordType.ANY)]);
    site.configure(input);
    expect([site.addresses('printer'), site.ptr(9), site.conflicts()]).toMatchObject([
      ['192.0.2.9'],
      ['printer.office.example.'],
      [{ status: 'closed' }],
    ]);
  });

  it('renames a lease that loses a published name, and not the reserved address beside it', () => {
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.80' }] };
    const site = new TestSite(kind, { records, reservations: [printer], naming: { publishWithoutLease: true } });
    if (kind === 'external')
      site.update([
        deleteRrset('printer.office.example', RecordType.ANY),
        record('printer.office.example A 192.0.2.80'),
      ]);
    site.bind(9, undefined, { address: '192.0.2.100' });
    site.restart();
    const [renamed] = site.ptr(100);
    expect(site.addresses(renamed!.split('.')[0]!)).toEqual(['192.0.2.100']);
  });

  it('gives a loser its usual alternative once a device that it was taken for has left that', () => {
    const site = new TestSite(kind);
    const six = { ...overIpv6(2), mac: null };
    site.bind(1, 'desk');
    site.bind(2, 'desk', { clientId: six.clientId });
    site.bind(2, 'desk', six);
    const usual = site.ptr(2);
    site.bind(2, 'desk');
    expect(site.ptr(2)).toEqual(usual);
  });

  it('lets a hand-made record give its device a name that is reserved for an absent one', () => {
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.1' }] };
    const site = new TestSite(kind, { records, reservations: [printer] });
    if (kind === 'external') site.update([record('printer.office.example A 192.0.2.1')]);
    site.bind(1, 'printer');
    expect(site.ptr(1)).toEqual(['printer.office.example.']);
  });

  it("publishes a reservation neither at another device's lease, nor beside its own device's earlier one", () => {
    const input = { reservations: [printer], naming: { publishWithoutLease: true } };
    const site = new TestSite(kind);
    site.bind(1, 'desk', {
      address: printer.address,
      fqdnOption: { name: 'desk', serverUpdates: false, noUpdates: true },
    });
    site.configure(input);
    expect(site.addresses('printer')).toEqual([]);

    site.bind(9, undefined, { address: '192.0.2.100' });
    site.bind(9, undefined);
    expect(site.addresses('printer')).toEqual([printer.address]);
  });

  it('keeps one conflict through a restart for a device that is published in both families', () => {
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.80' }] };
    const site = new TestSite(kind, { records });
    if (kind === 'external') site.update([record('printer.office.example A 192.0.2.80')]);
    const reservations6 = [{ ...printer, address: '2001:db8::9' }];
    site.configure({ records, reservations: [printer], reservations6, naming: { publishWithoutLease: true } });
    site.restart();
    expect(site.conflicts()).toHaveLength(1);
  });

  it('gives a reserved name to a lease that only another lease links to the reservation', () => {
    const site = new TestSite(kind, { reservations: [printer] });
    const { clientId } = overIpv6(9);
    site.bind(9, undefined, { clientId, fqdnOption: { name: '', serverUpdates: false, noUpdates: true } });
    site.bind(1, 'printer', { clientId });
    expect(site.addresses('printer')).toEqual(['192.0.2.1']);
  });

  it('explains a move to another address without the lease that it would end', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    const moved = { address: '192.0.2.20', replaces: '192.0.2.2', naming: { onConflict: 'keep-owner' } };
    expect(site.registry.explain(site.request(2, 'desk', moved)).fqdn).toBeNull();
  });

  it('explains that a loser keeps its alternative when it stops sending the DUID that linked its other lease', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    const { fqdn } = site.bind(2, 'desk', { clientId: overIpv6(2).clientId });
    expect(site.bind(2, 'desk', { ...overIpv6(2), mac: null }).fqdn).toBe(fqdn);
    expect(site.registry.explain(site.request(2, 'desk')).fqdn).toBe(fqdn);
    expect(site.bind(2, 'desk').fqdn).toBe(fqdn);
  });

  it('gives the interfaces that a reservation lists one alternative name', () => {
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.80' }] };
    const listed = { mac: [mac(1), mac(2)], hostname: 'printer' };
    const site = new TestSite(kind, { records, reservations: [listed], reservations6: [listed] });
    if (kind === 'external') site.update([record('printer.office.example A 192.0.2.80')]);
    site.bind(2, undefined);
    const { fqdn } = site.bind(1, undefined, overIpv6(1));
    expect(site.ptr(2)).toEqual([`${fqdn}.`]);
  });

  it('carries a claim over a refusal once, and not over a release that follows', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.release(1, 'refused');
    site.bind(1, 'desk');
    expect(site.addresses('desk')).toEqual(['192.0.2.1']);
    site.release(1);
    site.bind(1, 'desk');
    expect(site.addresses('desk')).toEqual(['192.0.2.2']);
  });

  it.each([
    { sends: 'desk', holder: '192.0.2.3' },
    { sends: 'other', holder: '192.0.2.2' },
  ])('passes a claim between the hardware addresses of one reservation, when the second sends $sends', (row) => {
    const site = new TestSite(kind, { reservations: [{ mac: [mac(1), mac(3)] }] });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.release(1, 'replaced');
    site.bind(3, row.sends);
    if (row.sends !== 'desk') site.bind(1, 'desk');
    expect(site.addresses('desk')).toEqual([row.holder]);
  });

  it("keeps two conflicts when a clone has taken over a loser's lease, and the loser comes again", () => {
    const site = new TestSite(kind);
    const clientId = '00:63:6c:6f:6e:65';
    site.bind(1, 'desk');
    site.bind(2, 'desk', { clientId });
    site.bind(3, 'desk', { clientId, address: '192.0.2.2' });
    site.bind(2, 'desk', overIpv6(2));
    expect(
      site
        .conflicts()
        .map(({ claimant }) => claimant.mac)
        .sort((a, b) => a.localeCompare(b)),
    ).toEqual([mac(2), mac(3)]);
  });

  it('leaves a client that writes its own record its name, when that is reserved for an absent device', () => {
    const records = { 'office.example': [{ name: 'printer', type: 'A', data: '192.0.2.1' }] };
    const input = { records, naming: { forwardUpdates: 'never' } };
    const site = new TestSite(kind, input);
    if (kind === 'external') site.update([record('printer.office.example A 192.0.2.1')]);
    site.bind(1, 'printer');
    site.configure({ ...input, reservations: [printer] });
    expect(site.ptr(1)).toEqual(['printer.office.example.']);
  });

  it('gives a reserved name that is moved to a replacement device to that device alone', () => {
    const site = new TestSite(kind, { reservations: [printer] });
    site.bind(9, 'npi9');
    const oldOwner = site.dig('printer', 'DHCID');
    site.configure({ reservations: [{ mac: mac(8), address: '192.0.2.8', hostname: 'printer' }] });
    site.bind(8, 'npi8');
    expect([site.addresses('printer'), site.addresses('npi9')]).toEqual([['192.0.2.8'], ['192.0.2.9']]);
    expect(site.dig('printer', 'DHCID')).not.toEqual(oldOwner);
  });

  it('has a label that an admin gave follow the domain, and a full name stay', () => {
    const site = new TestSite(kind, {}, ['office.example', 'new.example', '2.0.192.in-addr.arpa']);
    site.bind(1, 'one');
    site.bind(2, 'two');
    site.rename(1, 'kiosk');
    site.rename(2, 'till.office.example');
    site.configure({ naming: { domain: 'new.example' } });
    expect([site.dig('kiosk'), site.addresses('kiosk.new.example'), site.ptr(1), site.addresses('till')]).toEqual([
      [],
      ['192.0.2.1'],
      ['kiosk.new.example.'],
      ['192.0.2.2'],
    ]);
    expect(site.disk.nameRules.get(`hw:${mac(1)}`).fqdn).toBe('kiosk.new.example');
  });

  it("gives a reservation one name, away or leased, whatever the domain of a pool around it or of the device's class", () => {
    const pools = [{ range: '192.0.2.5-192.0.2.50', naming: { domain: 'pool.office.example' } }];
    const site = new TestSite(kind, { pools, reservations: [printer], naming: { publishWithoutLease: true } });
    expect(site.addresses('printer')).toEqual(['192.0.2.9']);
    expect(site.bind(9, undefined, { naming: { domain: 'class.office.example' } }).fqdn).toBe('printer.office.example');
  });

  it('converts the owner record of a name with two addresses at once', () => {
    const site = new TestSite(kind);
    site.bind(1, 'box');
    site.bind(1, 'box', overIpv6(1));
    site.configure({ naming: { ownerRecord: 'isc-txt' } });
    expect([site.dig('box'), site.dig('1.2.0.192.in-addr.arpa')]).toEqual([['A', 'AAAA', 'TXT'], ['PTR']]);
  });

  it("leaves a name with the client's new server when the owner format changes", () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.update([deleteRrset('desk.office.example', RecordType.A), record('desk.office.example A 198.51.100.7')]);
    if (kind === 'external') site.audit();
    site.configure({ naming: { ownerRecord: 'isc-txt' } });
    expect([site.addresses('desk'), site.lease(1).dnsStatus]).toEqual([['198.51.100.7'], 'superseded']);
  });

  it('applies a new conflict policy to those who already wait', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'keep-owner' } });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.configure({});
    expect([site.addresses(site.lease(2).fqdn), site.conflicts()]).toMatchObject([
      ['192.0.2.2'],
      [{ status: 'settled' }],
    ]);
    site.configure({ naming: { onConflict: 'take-over' } });
    expect([site.addresses('desk'), site.lease(1).dnsStatus]).toEqual([['192.0.2.2'], 'conflict']);
  });

  it('reaches a large site a slice at a time', () => {
    const site = new TestSite(kind, { naming: { domain: undefined } });
    site.leases.sharing = () => [];
    for (let n = 0; n < 1000; n++) site.decide(n, `pc${n}`, { address: `10.0.${n >> 8}.${n & 255}` });
    site.configure({});
    expect(site.disk.bindings.size).toBeLessThan(300);
    while (site.registry.tick(site.now)) site.run();
    site.run();
    expect([site.disk.bindings.size, site.addresses('pc999')]).toEqual([1000, ['10.0.3.231']]);
  });

  it('does not trade a name with another server that has taken it', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'take-over' } });
    site.bind(1, 'desk');
    const theirs = ['A 198.51.100.7', FOREIGN_DHCID].map((data) => record(`desk.office.example ${data}`));
    site.update([deleteRrset('desk.office.example', RecordType.ANY), ...theirs]);
    site.bind(1, 'desk');
    site.restart();
    site.bind(1, 'desk');
    expect([site.addresses('desk'), site.conflicts()]).toMatchObject([['198.51.100.7'], [{ status: 'open' }]]);
  });
});

describe('an external zone', () => {
  it.each(['while running', 'while stopped'])(
    'that is given another server %s has its live names written there',
    (when) => {
      const site = new TestSite('external');
      site.bind(1, 'desk');
      site.other = otherServer(['office.example', '2.0.192.in-addr.arpa']);
      const input = { servers: ['192.0.2.54'] };
      if (when === 'while running') site.configure(input);
      else site.restart(input);
      expect([site.addresses('desk'), site.ptr(1), site.lease(1).dnsStatus]).toEqual([
        ['192.0.2.1'],
        ['desk.office.example.'],
        'published',
      ]);
    },
  );

  it('is sent nothing for a restart, a takeover or a change that leaves its servers alone', () => {
    const site = new TestSite('external');
    site.bind(1, 'desk');
    site.updatesSent = 0;
    site.restart();
    site.configure({ reservations: [printer] });
    expect(site.updatesSent).toBe(0);
  });

  const itself = {
    naming: { forwardUpdates: 'client-choice' },
    fqdnOption: { name: 'desk', serverUpdates: false, noUpdates: false },
  };

  it.each([undefined, 'office.example'])(
    'with a wildcard is no conflict for a client that updates itself (refusing: %s)',
    (refuses) => {
      const site = new TestSite('external');
      site.refuses = refuses;
      site.update([record('*.office.example A 192.0.2.80')]);
      site.bind(1, undefined, itself);
      expect([site.conflicts(), site.lease(1).dnsStatus]).toEqual([[], 'client-updates']);

      site.update([record('desk.office.example A 192.0.2.81')]);
      site.audit();
      expect(site.conflicts()).toMatchObject([{ outcome: 'reported', holder: { address: '192.0.2.81' } }]);
    },
  );

  it('with a wildcard has a deleted name restored, with no conflict', () => {
    const site = new TestSite('external');
    site.bind(1, 'desk');
    site.update([deleteRrset('desk.office.example', RecordType.ANY), record('*.office.example A 192.0.2.80')]);
    site.bind(1, 'desk');
    expect([site.addresses('desk'), site.conflicts()]).toEqual([['192.0.2.1'], []]);
  });
});
