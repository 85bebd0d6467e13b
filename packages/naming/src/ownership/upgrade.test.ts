/** Sites as version 0.1.0 stored them, right and wrong. */
import { describe, expect, it } from 'vitest';
import { mac, overIpv6, record, TestSite, zoneKinds } from '../testing/site.ts';

const FOREIGN_DHCID = 'DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=';

/** Leaves only what that version stored, lets `alter` change the bindings by address, and starts on that. */
function upgrade(site, alter = {}, input?) {
  for (const [address, lease] of site.leases.byAddress) {
    const hostname = lease.hostname ?? lease.fqdnOption?.name;
    site.leases.byAddress.set(address, { ...lease, hostname, fqdnOption: undefined, claimedAt: null });
  }
  for (const [id, binding] of site.disk.bindings) {
    const origin = binding.origin === 'rule' || binding.origin === 'transfer' ? 'lease' : binding.origin;
    site.disk.bindings.set(id, { ...binding, origin, ...alter[binding.address] });
  }
  for (const [device, rule] of site.disk.nameRules) {
    if (rule.transferred) site.disk.nameRules.delete(device);
    else site.disk.nameRules.set(device, { ...rule, followsDomain: null });
  }
  site.disk.occupiedNames.clear();
  site.disk.zoneServers.clear();
  site.updatesSent = 0;
  site.events.length = 0;
  site.restart(input);
}

describe.each(zoneKinds)('a site of version 0.1.0, with %s zones', (kind) => {
  it('keeps names that came by option 81, and writes nothing', () => {
    const site = new TestSite(kind, { naming: { forwardUpdates: 'client-choice' } });
    site.bind(1, 'twelve', { fqdnOption: { name: 'desk', serverUpdates: true, noUpdates: false } });
    site.bind(2, undefined, { fqdnOption: { name: 'itself', serverUpdates: false, noUpdates: false } });
    site.bind(3, undefined, { fqdnOption: { name: 'hidden', serverUpdates: false, noUpdates: true } });
    site.bind(4, undefined);
    upgrade(site);
    expect(['desk', 'itself', 'hidden', 'dhcp-192-0-2-4'].map((name) => site.addresses(name))).toEqual([
      ['192.0.2.1'],
      [],
      [],
      ['192.0.2.4'],
    ]);
    expect([site.events, site.updatesSent]).toEqual([[], 0]);
  });

  it.each([
    { onConflict: 'rename', holder: 1, since: 2_000_000 },
    { onConflict: 'take-over', holder: 2, since: 1 },
  ])('leaves a name with its holder, whatever the dates ($onConflict)', ({ onConflict, holder, since }) => {
    const site = new TestSite(kind, { naming: { onConflict } });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    upgrade(site, { [`192.0.2.${holder}`]: { since } });
    for (const n of [1, 2]) site.renew(n, 'desk');
    expect([site.addresses('desk'), site.disk.nameRules.size]).toEqual([[`192.0.2.${holder}`], 0]);
  });

  it('leaves a renamed device the name that was made from its client identifier', () => {
    const site = new TestSite(kind, { zones: [] });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    const earlier = 'desk-6aadad.office.example';
    expect(site.lease(2).fqdn).not.toBe(earlier);
    upgrade(site, { '192.0.2.2': { fqdn: earlier } }, {});
    expect([site.renew(2, 'desk').fqdn, site.addresses(earlier)]).toEqual([earlier, ['192.0.2.2']]);
  });

  it('does not give a name back to the lease that a client roamed from, unless the client renews it', () => {
    const site = new TestSite(kind);
    site.bind(1, 'roam', { subnet: 'elsewhere' });
    site.bind(2, 'roam', { mac: mac(1) });
    upgrade(site);
    site.release(2);
    expect([site.dig('roam'), site.ptr(1)]).toEqual([[], []]);
    site.renew(1, 'roam');
    expect(site.addresses('roam')).toEqual(['192.0.2.1']);
  });

  it.each([true, false])(
    "leaves a name with its holder's later family when the earlier ends (renewed: %s)",
    (renews) => {
      const site = new TestSite(kind);
      site.bind(1, 'pc');
      site.bind(2, 'pc');
      site.bind(1, 'pc', overIpv6(1));
      upgrade(site, { '2001:db8::1': { since: site.now } });
      if (renews) site.renew(1, 'pc', overIpv6(1));
      site.release(1);
      expect(site.addresses('pc')).toEqual(['2001:db8::1']);
    },
  );

  it("leaves a renamed guest's rule to that guest, among several with one hardware address", () => {
    const site = new TestSite(kind);
    const guest = (n) => ({ mac: mac(1), clientId: `00:0${n}` });
    for (const n of [1, 2]) site.bind(n, `vm${n}`, guest(n));
    const rule = { device: 'id:00:02', mac: mac(1), fqdn: 'db.office.example', sameAs: null, transferred: null };
    site.disk.nameRules.set(rule.device, { ...rule, by: 'admin', at: 1 });
    upgrade(site);
    site.renew(1, 'vm1', guest(1));
    expect([site.addresses('vm1'), site.addresses('db')]).toEqual([['192.0.2.1'], ['192.0.2.2']]);
    site.rename(1, 'web');
    expect([site.addresses('web'), site.addresses('db')]).toEqual([['192.0.2.1'], ['192.0.2.2']]);
  });

  it('keeps two devices joined when the one has only its IPv6 lease', () => {
    const site = new TestSite(kind);
    site.bind(1, 'b', overIpv6(1));
    site.bind(2, 'b');
    site.resolve('same-device');
    const rule = site.disk.nameRules.get(`hw:${mac(2)}`);
    site.disk.nameRules.set(rule.device, { ...rule, sameAs: `id:01:${mac(1)}` });
    upgrade(site);
    expect(site.addresses('b')).toEqual(['192.0.2.2', '2001:db8::1']);
  });

  it('keeps a take-over as it was recorded', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'take-over' } });
    site.bind(2, 'desk');
    site.bind(1, 'desk');
    upgrade(site, { '192.0.2.1': { since: 5 }, '192.0.2.2': { since: 5 } });
    expect(site.conflicts()).toMatchObject([{ status: 'settled', outcome: 'took-over', claimant: { mac: mac(1) } }]);
  });

  it('turns a transfer into a rule', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    site.resolve('transfer');
    upgrade(site);
    expect([site.addresses('desk'), site.conflicts(), [...site.disk.nameRules.values()]]).toMatchObject([
      ['192.0.2.2'],
      [{ status: 'resolved' }],
      [{ mac: mac(2), transferred: 'desk.office.example', by: 'admin' }],
    ]);
  });

  it("leaves a device its other name, and another server's client the name, with no update between", () => {
    const site = new TestSite(kind);
    site.update(['A 198.51.100.7', FOREIGN_DHCID].map((data) => record(`desk.office.example ${data}`)));
    site.bind(1, 'desk');
    const { fqdn } = site.lease(1);
    upgrade(site);
    expect([site.addresses('desk'), site.addresses(fqdn), site.events]).toEqual([['198.51.100.7'], ['192.0.2.1'], []]);
  });

  it('brings a renamed device that was left behind in an old domain to the new one', () => {
    const site = new TestSite(kind, {}, ['office.example', '2.0.192.in-addr.arpa']);
    site.configure({ naming: { domain: 'old.example' } });
    site.bind(1, 'desk');
    site.rename(1, 'kiosk');
    upgrade(site, {}, {});
    expect([site.addresses('kiosk'), site.ptr(1)]).toEqual([['192.0.2.1'], ['kiosk.office.example.']]);
  });

  it('takes the replaced device out of a reserved name', () => {
    const reservations = [1, 2].map((n) => ({ mac: mac(n), address: `192.0.2.${n}`, hostname: 'printer' }));
    const site = new TestSite(kind, { reservations });
    for (const n of [1, 2]) site.bind(n, `npi${n}`);
    upgrade(site, {}, { reservations: reservations.slice(1) });
    expect([site.addresses('printer'), site.addresses('npi1')]).toEqual([['192.0.2.2'], ['192.0.2.1']]);
  });

  it('joins the two families of a device that conflicted with itself, once its hardware address is learnt', () => {
    const site = new TestSite(kind);
    site.bind(1, 'box');
    site.bind(1, 'box', { ...overIpv6(1), mac: null });
    upgrade(site);
    site.renew(1, 'box', overIpv6(1));
    expect([site.addresses('box'), site.conflicts()]).toMatchObject([
      ['192.0.2.1', '2001:db8::1'],
      [{ status: 'closed' }],
    ]);
  });
});
