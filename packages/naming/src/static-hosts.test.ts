import { deleteRrset, RecordType } from '@leasehold/dns';
import { describe, expect, it } from 'vitest';
import { mac, overIpv6, record, TestSite, zoneKinds } from './testing/site.ts';

const ups = { address: '192.0.2.5', hostname: 'ups' };
const ups6 = { address: '2001:db8::5', hostname: 'ups' };
const zoneNames = ['office.example', 'lab.example', '2.0.192.in-addr.arpa', '8.b.d.0.1.0.0.2.ip6.arpa'];

describe.each(zoneKinds)('a static host in a %s zone', (kind) => {
  const siteWith = (input) => new TestSite(kind, input, zoneNames);

  /** The site has a hand-made record for ups before it has the static hosts. */
  function besideHandMade(data: string, input) {
    const site = siteWith({});
    if (kind === 'external') site.update([record(`ups.office.example A ${data}`)]);
    site.configure({ ...input, records: { 'office.example': [{ name: 'ups', type: 'A', data }] } });
    return site;
  }

  it.each([{}, { publishWithoutLease: false }, { forwardUpdates: 'never' }, { ownerRecord: 'key' }])(
    'resolves both ways under %j, also after a restart, until it is deleted',
    (naming) => {
      const site = siteWith({ naming, reservations: [ups] });
      site.restart();
      expect([site.addresses('ups'), site.ptr(5)]).toEqual([['192.0.2.5'], ['ups.office.example.']]);
      site.configure({ naming });
      expect([site.dig('ups'), site.ptr(5)]).toEqual([[], []]);
      expect(site.events.at(-1)?.detail).toBe('The static host was changed or deleted.');
    },
  );

  it('has only its PTR when its own entry leaves the A record to it', () => {
    const site = siteWith({ reservations: [{ ...ups, naming: { forwardUpdates: 'never' } }] });
    expect([site.dig('ups'), site.ptr(5)]).toEqual([[], ['ups.office.example.']]);
  });

  it('needs no domain for a full name', () => {
    const site = siteWith({ naming: { domain: undefined }, reservations: [{ ...ups, hostname: 'ups.lab.example' }] });
    expect(site.addresses('ups.lab.example')).toEqual(['192.0.2.5']);
  });

  it('follows a change of domain, name and address, and leaves nothing behind', () => {
    const site = siteWith({ reservations: [ups] });
    site.configure({ naming: { domain: 'lab.example' }, reservations: [ups] });
    expect([site.dig('ups'), site.ptr(5)]).toEqual([[], ['ups.lab.example.']]);
    site.configure({ reservations: [{ ...ups, hostname: 'pdu' }] });
    expect([site.dig('ups.lab.example'), site.ptr(5)]).toEqual([[], ['pdu.office.example.']]);
    site.configure({ reservations: [{ address: '192.0.2.6', hostname: 'pdu' }] });
    expect([site.addresses('pdu'), site.ptr(5), site.ptr(6)]).toEqual([['192.0.2.6'], [], ['pdu.office.example.']]);
  });

  it('shares its name with other static hosts, in either family, with no conflict', () => {
    const site = siteWith({ reservations: [ups, { ...ups, address: '192.0.2.6' }], reservations6: [ups6] });
    expect(site.addresses('ups')).toEqual(['192.0.2.5', '192.0.2.6', '2001:db8::5']);
    expect([5, 6, '2001:db8::5'].flatMap((each) => site.ptr(each))).toEqual(Array(3).fill('ups.office.example.'));
    site.configure({ reservations6: [ups6] });
    expect([site.dig('ups'), site.conflicts()]).toEqual([['AAAA', 'DHCID'], []]);
  });

  it('keeps its name from a client, even under take-over, and the admin can rename the client', () => {
    const site = siteWith({ naming: { onConflict: 'take-over' }, reservations: [ups] });
    site.bind(20, 'ups');
    expect(site.conflicts()).toMatchObject([
      {
        status: 'open',
        holder: { kind: 'static-host', address: '192.0.2.5', mac: null },
        actions: ['rename', 'dismiss'],
        summary: `${mac(20)} at 192.0.2.20 asked for ups.office.example, which the static host at 192.0.2.5 held. A static host's name is never taken, so the claimant has no name.`,
      },
    ]);
    site.resolve('rename', 'desk');
    expect([site.addresses('ups'), site.addresses('desk')]).toEqual([['192.0.2.5'], ['192.0.2.20']]);
  });

  it('shares its name with a client whose reservation has the same', () => {
    const site = siteWith({ reservations: [ups], reservations6: [{ mac: mac(20), hostname: 'ups' }] });
    site.bind(20, 'ups', overIpv6(20));
    expect([site.addresses('ups'), site.conflicts()]).toEqual([['192.0.2.5', '2001:db8::20'], []]);
  });

  it('takes its address from a lease in DNS at once, and gives it back when it is deleted', () => {
    const site = siteWith({});
    site.bind(5, 'desk');
    site.configure({ reservations: [ups] });
    expect([site.dig('desk'), site.addresses('ups'), site.ptr(5)]).toEqual([
      [],
      ['192.0.2.5'],
      ['ups.office.example.'],
    ]);
    expect(site.lease(5)).toMatchObject({ fqdn: null, dnsStatus: 'none' });
    expect(site.rename(5, 'other')).toMatchObject({ ok: false, message: expect.stringContaining('static host') });
    site.configure({});
    expect([site.addresses('desk'), site.dig('ups')]).toEqual([['192.0.2.5'], []]);
  });

  it('resolves after every update while it loses and gains a hardware address', () => {
    const reserved = { reservations: [{ ...ups, mac: mac(5) }] };
    const site = siteWith(reserved);
    site.bind(5, 'ups');
    for (const input of [{ reservations: [ups] }, reserved]) {
      site.down = true;
      site.configure(input);
      for (let steps = site.send(); steps.length > 0; steps = site.send()) {
        expect(site.addresses('ups')).toEqual(['192.0.2.5']);
        for (const finish of steps) finish();
        site.commit();
      }
      expect([site.dig('ups'), site.ptr(5), site.conflicts()]).toEqual([['A', 'DHCID'], ['ups.office.example.'], []]);
    }
    expect(site.lease(5)).toMatchObject({ fqdn: 'ups.office.example', dnsStatus: 'published' });
  });

  // Only a built-in zone serves a static host's address beside hand-made records.
  const besideA = kind === 'built-in' ? ['2001:db8::5'] : [];

  it('has one conflict with a hand-made record that points elsewhere', () => {
    const site = besideHandMade('192.0.2.80', { reservations: [ups], reservations6: [ups6] });
    expect([site.addresses('ups'), site.ptr(5)]).toEqual([['192.0.2.80', ...besideA], []]);
    expect(site.conflicts()).toMatchObject([
      { status: 'open', holder: { kind: 'hand-made' }, claimant: { kind: 'static-host' }, actions: ['dismiss'] },
    ]);
  });

  it('has its PTRs and no conflict beside a hand-made record that points to it', () => {
    const site = besideHandMade('192.0.2.5', { reservations: [ups], reservations6: [ups6] });
    expect([site.addresses('ups'), site.conflicts()]).toEqual([['192.0.2.5', ...besideA], []]);
    expect([...site.ptr(5), ...site.ptr('2001:db8::5')]).toEqual(Array(2).fill('ups.office.example.'));
  });

  it('gets back the records that another updater changes, though it never renews', () => {
    const site = siteWith({ reservations: [ups] });
    site.update([deleteRrset('ups.office.example', RecordType.A), record('ups.office.example A 192.0.2.99')]);
    site.update([deleteRrset('5.2.0.192.in-addr.arpa', RecordType.PTR)]);
    if (kind === 'external') for (const zone of zoneNames) site.audit(zone);
    expect([site.addresses('ups'), site.ptr(5)]).toEqual([['192.0.2.5'], ['ups.office.example.']]);
  });
});

describe('a static host beside hand-made records in a built-in zone', () => {
  const hosts = { reservations: [ups], reservations6: [ups6] };
  const at = (...lines: [string, string][]) => ({
    'office.example': lines.map(([type, data]) => ({ name: 'ups', type, data })),
  });
  const records = at(['TXT', '"asset 1234"'], ['MX', '10 ups'], ['SSHFP', '4 2 abcd']);
  const serialOf = (site: TestSite) => site.dig('office.example', 'SOA');

  it('resolves at every moment while they come and go, and after a restart', () => {
    const site = new TestSite('built-in', hosts, zoneNames);
    const commit = site.commit.bind(site);
    site.commit = () => {
      expect(site.addresses('ups')).toEqual(['192.0.2.5', '2001:db8::5']);
      commit();
    };
    site.configure({ ...hosts, records });
    site.restart();
    expect([site.dig('ups'), site.ptr(5)]).toEqual([['A', 'AAAA', 'MX', 'SSHFP', 'TXT'], ['ups.office.example.']]);
    site.configure(hosts);
    expect([site.dig('ups'), site.conflicts()]).toEqual([['A', 'AAAA', 'DHCID'], []]);
  });

  it('is listed with its source, and moves the serial on when it comes, changes and goes', () => {
    const site = new TestSite('built-in', { records }, zoneNames);
    const serials = [serialOf(site)];
    for (const reservations of [[ups], [], [ups], [{ ...ups, naming: { ttlSeconds: 60 } }]]) {
      site.configure({ records, reservations });
      serials.push(serialOf(site));
    }
    expect(new Set(serials.flat()).size).toBe(5);
    const served = [...site.zones.servedRecords('office.example')!].flat().filter(({ name }) => name.startsWith('ups'));
    expect(served.map(({ type, source }) => `${type} ${source}`)).toEqual([
      'TXT hand-made',
      'MX hand-made',
      'SSHFP hand-made',
      'A lease',
    ]);
    expect(served.at(-1)).toMatchObject({ ttlSeconds: 60, owner: { address: '192.0.2.5', isStaticHost: true } });
  });

  it.each([
    ['CNAME', 'www.other.example.'],
    ['NS', 'ns.other.example.'],
  ])('gives way to a %s record', (type, data) => {
    const site = new TestSite('built-in', hosts, zoneNames);
    site.configure({ ...hosts, records: at([type, data]) });
    expect([site.dig('ups'), site.ptr(5), site.conflicts().length]).toEqual([[type], [], 1]);
  });

  it('does not bring in a lease whose reservation has the same name', () => {
    const input = { records, reservations: [ups], reservations6: [{ mac: mac(20), hostname: 'ups' }] };
    const site = new TestSite('built-in', input, zoneNames);
    site.bind(20, 'ups', overIpv6(20));
    expect(site.addresses('ups')).toEqual(['192.0.2.5']);
    expect(site.conflicts()).toMatchObject([{ holder: { kind: 'hand-made' }, claimant: { address: '2001:db8::20' } }]);
  });
});

describe('a static host that an external zone had by hand', () => {
  const ptrName = '5.2.0.192.in-addr.arpa';

  it.each([
    { title: 'leaves the PTR that was there', hadPtr: true, isSent: true },
    { title: 'leaves it also when it is deleted before its own is written', hadPtr: true, isSent: false },
    { title: 'takes away a PTR that it brought', hadPtr: false, isSent: true },
  ])('$title', ({ hadPtr, isSent }) => {
    const site = new TestSite('external');
    site.update([record('ups.office.example A 192.0.2.5')]);
    if (hadPtr) site.update([record(`${ptrName} PTR ups.office.example.`)]);
    site.down = true;
    site.configure({ reservations: [ups] });
    // The first round finds the A record, and puts the attempt at the PTR on record.
    for (const finish of site.send()) finish();
    site.down = !isSent;
    site.run();
    expect(site.ptr(5)).toEqual(['ups.office.example.']);
    site.configure({});
    site.down = false;
    site.run();
    expect([site.dig('ups'), site.dig(ptrName)]).toEqual([['A'], hadPtr ? ['PTR'] : []]);
  });
});

it('reports the PTR of a static host that it does not know, as after a restore', () => {
  const site = new TestSite('external', { reservations: [ups] });
  site.bind(20, 'desk');
  const restored = new TestSite('external');
  const driftAt = ({ registry }: TestSite, name: string) => registry.reportUnexpected(name, site.other.lookup(name));
  expect(driftAt(restored, '5.2.0.192.in-addr.arpa')?.detail).toContain('ups.office.example, for a static host');
  expect([driftAt(site, '5.2.0.192.in-addr.arpa'), driftAt(restored, '20.2.0.192.in-addr.arpa')]).toEqual([
    undefined,
    undefined,
  ]);
});
