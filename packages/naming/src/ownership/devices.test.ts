import { describe, expect, it } from 'vitest';
import { mac, overIpv6, record, TestSite, zoneKinds } from '../testing/site.ts';

const both = (n) => [`192.0.2.${n}`, `2001:db8::${n}`];

describe.each(zoneKinds)('a dual-stack device, in a %s zone', (kind) => {
  function bindBoth(site, n, name) {
    site.bind(n, name, { clientId: `01:${mac(n)}` });
    site.bind(n, name, overIpv6(n));
  }

  function clash(onConflict = 'rename') {
    const site = new TestSite(kind, { naming: { onConflict } });
    bindBoth(site, 1, 'box');
    bindBoth(site, 2, 'box');
    return site;
  }

  it('has one name and one owner record, though its identifiers have only the hardware address in common', () => {
    const site = new TestSite(kind);
    bindBoth(site, 1, 'box');
    expect([site.dig('box'), site.addresses('box'), site.conflicts()]).toEqual([['A', 'AAAA', 'DHCID'], both(1), []]);
  });

  it('that loses a name has one other name, and one conflict', () => {
    const site = clash();
    expect(site.addresses(site.lease(2).fqdn)).toEqual(both(2));
    expect(site.conflicts()).toMatchObject([{ status: 'settled', claimant: { mac: mac(2) } }]);
  });

  it('is given the same other name in either family alone', () => {
    const names = [{}, { clientId: `01:${mac(2)}` }, overIpv6(2)].map((identity) => {
      const site = new TestSite(kind);
      site.bind(1, 'box');
      site.bind(2, 'box', identity);
      return site.conflicts()[0].claimant.fqdn;
    });
    expect(names).toEqual(Array(3).fill(clash().lease(2).fqdn));
  });

  it('keeps its conflict while either family asks for the name', () => {
    const site = clash('keep-owner');
    site.release(2);
    expect(site.conflicts()).toMatchObject([{ status: 'open', claimant: { address: '2001:db8::2' } }]);
    site.release('2001:db8::2');
    expect(site.conflicts()).toMatchObject([{ status: 'closed' }]);
  });

  it('wins a name by transfer with both addresses, and the other device loses it with both', () => {
    const site = clash();
    site.resolve('transfer');
    expect([site.addresses('box'), site.addresses(site.lease(1).fqdn)]).toEqual([both(2), both(1)]);
    expect(site.conflicts()).toMatchObject([{ status: 'resolved' }]);
  });

  it.each([1, '2001:db8::1'])('is renamed in both families through its lease %s', (lease) => {
    const site = new TestSite(kind);
    bindBoth(site, 1, 'box');
    site.rename(lease, 'kiosk');
    expect([site.addresses('kiosk'), site.dig('box'), site.disk.nameRules.size]).toEqual([both(1), [], 1]);
  });

  it('does not take a name over a second time when its other family arrives', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'take-over' } });
    site.bind(1, 'box');
    site.bind(2, 'box');
    site.bind(1, 'box', overIpv6(1));
    expect(site.addresses('box')).toEqual(['192.0.2.2']);
  });

  it('lends the name that it sends in one family to the other, for as long as it has that lease', () => {
    const site = new TestSite(kind);
    site.bind(1, undefined, overIpv6(1));
    site.bind(1, 'box');
    expect([site.addresses('box'), site.dig('dhcp-2001-db8--1')]).toEqual([both(1), []]);
    site.release(1);
    expect([site.dig('box'), site.addresses('dhcp-2001-db8--1')]).toEqual([[], ['2001:db8::1']]);
  });

  it('does not lend a name that it wants kept out of DNS', () => {
    const site = new TestSite(kind);
    site.bind(1, undefined, { fqdnOption: { name: 'private', serverUpdates: false, noUpdates: true } });
    site.bind(1, undefined, overIpv6(1));
    expect([site.dig('private'), site.addresses('dhcp-2001-db8--1')]).toEqual([[], ['2001:db8::1']]);
  });

  it('has its reserved name in both families', () => {
    const site = new TestSite(kind, { reservations: [{ mac: mac(1), address: '192.0.2.1', hostname: 'printer' }] });
    bindBoth(site, 1, 'npi123');
    expect([site.addresses('printer'), site.dig('npi123'), site.conflicts()]).toEqual([both(1), [], []]);
  });

  it('leaves no record behind when the lease that its owner record names ends first', () => {
    const site = new TestSite(kind);
    bindBoth(site, 1, 'box');
    const first = site.dig('box', 'DHCID');
    site.release(1);
    expect([site.dig('box'), site.dig('box', 'DHCID')]).toEqual([['AAAA', 'DHCID'], expect.not.arrayContaining(first)]);
    site.release('2001:db8::1');
    expect([site.dig('box'), site.disk.bindings.size]).toEqual([[], 0]);
  });

  it('has no conflict with a hand-made record for one of its addresses', () => {
    const site = new TestSite(kind);
    site.update([record('box.office.example A 192.0.2.1')]);
    bindBoth(site, 1, 'box');
    expect([site.dig('box'), site.lease('2001:db8::1').dnsStatus, site.conflicts()]).toEqual([['A'], 'superseded', []]);
  });

  it('is linked by a lease that has both its hardware address and its DUID', () => {
    const site = new TestSite(kind);
    site.bind(1, 'box');
    site.bind(1, 'box', { ...overIpv6(1), mac: null });
    expect(site.conflicts()).toMatchObject([{ status: 'settled' }]);
    site.bind(3, 'box', { mac: mac(1), clientId: overIpv6(1).clientId });
    expect([site.addresses('box'), site.conflicts()]).toMatchObject([
      ['192.0.2.3', '2001:db8::1'],
      [{ status: 'closed' }],
    ]);
  });
});

describe.each(zoneKinds)('a reserved name, in a %s zone', (kind) => {
  it.each([false, true])(
    'stays at the reserved address while its device renews another (publishWithoutLease: %s)',
    (publishWithoutLease) => {
      const reservations = [{ mac: mac(1), address: '192.0.2.1', hostname: 'nas' }];
      const site = new TestSite(kind, { reservations, naming: { publishWithoutLease } });
      site.bind(1, 'nas');
      site.bind(2, 'nas', { mac: mac(1) });
      expect([site.addresses('nas'), site.lease(2).dnsStatus]).toEqual([['192.0.2.1'], 'superseded']);
      site.release(1);
      expect(site.addresses('nas')).toEqual(publishWithoutLease ? ['192.0.2.1', '192.0.2.2'] : ['192.0.2.2']);
    },
  );
});

describe.each(zoneKinds)('the order of claims, in a %s zone', (kind) => {
  it.each([
    { ending: 'refused', seconds: 5, holder: '192.0.2.3' },
    { ending: 'declined', seconds: 5, holder: '192.0.2.3' },
    { ending: 'refused', seconds: 61, holder: '192.0.2.2' },
    { ending: 'released', seconds: 5, holder: '192.0.2.2' },
  ])('a holder that is back $seconds s after its lease was $ending leaves the name at $holder', (row) => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.release(1, row.ending);
    site.now += row.seconds * 1000;
    site.bind(3, 'desk', { mac: mac(1) });
    expect(site.addresses('desk')).toEqual([row.holder]);
  });

  it('begins for a lease that was imported with no name only at its renewal', () => {
    const site = new TestSite(kind);
    const imported = { ...site.request(2, 'desk'), isImported: true, renewedAt: 1 };
    site.leases.byAddress.set(imported.address, imported);
    site.bind(1, 'desk');
    site.renew(2, 'desk');
    expect(site.addresses('desk')).toEqual(['192.0.2.1']);
  });

  it("does not pass a name on while another updater's record stays there", () => {
    const site = new TestSite(kind, { naming: { onConflict: 'keep-owner' } });
    site.bind(1, 'pc');
    site.update([record('pc.office.example TXT "room 4"')]);
    site.bind(2, 'pc');
    site.release(1);
    expect([site.dig('pc'), site.conflicts()]).toMatchObject([
      ['TXT'],
      [{ status: 'open', holder: { kind: 'hand-made' } }],
    ]);
  });

  it('is that of the claims, and not of the addresses or of the latest renewals', () => {
    const site = new TestSite(kind);
    for (const n of [1, 9, 5]) site.bind(n, 'desk');
    site.renew(9, 'desk');
    site.restart();
    site.release(1);
    expect(site.addresses('desk')).toEqual(['192.0.2.9']);
  });

  it('puts a transfer first, through an absence and a change of domain, until its rule is deleted', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.resolve('transfer');
    site.release(2);
    expect(site.addresses('desk')).toEqual(['192.0.2.1']);
    site.configure({ naming: { domain: 'new.office.example' } });
    site.bind(2, 'desk');
    expect(site.addresses('desk.new.office.example')).toEqual(['192.0.2.2']);
    site.registry.deleteRule(`hw:${mac(2)}`, site.now);
    site.run();
    expect(site.addresses('desk.new.office.example')).toEqual(['192.0.2.1']);
  });

  it('does not let take-over have a name that an admin gave', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'take-over' } });
    site.bind(1, 'desk');
    site.rename(1, 'kiosk');
    site.bind(2, 'kiosk');
    expect(site.addresses('kiosk')).toEqual(['192.0.2.1']);
  });

  it('moves a renamed device on when another asks for its name outright', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    const { fqdn } = site.bind(2, 'desk');
    site.bind(3, fqdn);
    expect([site.addresses(fqdn), site.addresses(site.lease(2).fqdn)]).toEqual([['192.0.2.3'], ['192.0.2.2']]);
  });
});
