import { deleteRrset, RecordType } from '@leasehold/dns';
import { describe, expect, it } from 'vitest';
import { mac, record, TestSite, zoneKinds } from '../testing/site.ts';

const FOREIGN_DHCID = 'DHCID AAABxLmlskllE0MVjd57zHcWmEH3pCQ6VytcKD//7es/deY=';
const itself = {
  naming: { forwardUpdates: 'client-choice' },
  fqdnOption: { name: 'desk', serverUpdates: false, noUpdates: false },
};

describe.each(zoneKinds)('conflicts in a %s zone', (kind) => {
  function clash(onConflict: string) {
    const site = new TestSite(kind, { naming: { onConflict } });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    return site;
  }

  function withStranger(onConflict: string, ...data: string[]) {
    const site = new TestSite(kind, { naming: { onConflict } });
    site.update(data.map((each) => record(`desk.office.example ${each}`)));
    site.bind(2, 'desk');
    return site;
  }

  it('rename: the claimant gets a name of its own, the same one each time', () => {
    const site = clash('rename');
    const { fqdn } = site.lease(2);
    expect(fqdn).toMatch(/^desk-[\da-f]{6}\.office\.example$/);
    expect([site.dig('desk', 'A'), site.dig(fqdn, 'A'), site.ptr(2)]).toEqual([
      ['192.0.2.1'],
      ['192.0.2.2'],
      [`${fqdn}.`],
    ]);
    expect(site.conflicts()).toMatchObject([
      {
        fqdn: 'desk.office.example',
        status: 'settled',
        holder: { mac: mac(1), address: '192.0.2.1' },
        claimant: { mac: mac(2), fqdn },
      },
    ]);

    site.release(2);
    expect(site.conflicts()[0].status).toBe('closed');
    expect(site.registry.preview(site.request(3, 'desk', { mac: mac(2) })).replyName).toBe(fqdn);
    expect(site.bind(3, 'desk', { mac: mac(2) }).fqdn).toBe(fqdn);
    expect(site.conflicts()).toMatchObject([{ status: 'settled', count: 2 }]);
  });

  it('rename: the claimant gets the name that it asks for when the holder leaves', () => {
    const site = clash('rename');
    const { fqdn } = site.lease(2);
    site.release(1);
    expect([site.dig('desk', 'A'), site.dig(fqdn), site.conflicts()[0].status]).toEqual([['192.0.2.2'], [], 'closed']);
  });

  it('keep-owner: the claimant has no name until the holder leaves, and repeats make one entry', () => {
    const site = clash('keep-owner');
    expect(site.renew(2, 'desk')).toMatchObject({ fqdn: null, replyName: undefined, dnsStatus: 'conflict' });
    expect([site.ptr(2), site.conflicts()]).toMatchObject([[], [{ status: 'open', count: 2 }]]);

    site.restart();
    site.release(1);
    expect([site.dig('desk', 'A'), site.lease(2).dnsStatus, site.conflicts()[0].status]).toEqual([
      ['192.0.2.2'],
      'published',
      'closed',
    ]);
    expect(site.events.map((event) => event.kind)).toEqual(['given', 'contested', 'removed', 'given']);
  });

  it('keep-owner: a holder that changes address keeps the name ahead of those who wait', () => {
    const site = clash('keep-owner');
    site.end(1, 'moved');
    site.bind(3, 'desk', { mac: mac(1) });
    expect([site.dig('desk', 'A'), site.lease(2).dnsStatus]).toEqual([['192.0.2.3'], 'conflict']);
  });

  it('keep-owner: the others go on waiting, behind the heir', () => {
    const site = clash('keep-owner');
    site.bind(3, 'desk');
    site.release(1);
    expect(site.conflicts()).toMatchObject([
      { status: 'closed' },
      { status: 'open', holder: { mac: mac(2) }, claimant: { mac: mac(3) } },
    ]);
  });

  it('take-over: a new claim wins at once, and renewals do not trade the name', () => {
    const site = clash('take-over');
    expect([site.dig('desk', 'A'), site.ptr(1), site.lease(1).dnsStatus]).toEqual([['192.0.2.2'], [], 'conflict']);
    site.renew(1, 'desk');
    site.bind(1, 'desk');
    site.renew(2, 'desk');
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.2']);
    expect(site.conflicts()).toMatchObject([
      { status: 'settled', outcome: 'took-over', holder: { mac: mac(1) }, claimant: { mac: mac(2) } },
    ]);
    site.release(2);
    expect([site.dig('desk', 'A'), site.conflicts()[0].status]).toEqual([['192.0.2.1'], 'closed']);
  });

  it.each(['rename', 'keep-owner', 'take-over'])('%s never touches a hand-made record', (policy) => {
    const site = withStranger(policy, 'A 192.0.2.80');
    expect(site.conflicts()).toMatchObject([
      { holder: { kind: 'hand-made', address: '192.0.2.80' }, claimant: { mac: mac(2) } },
    ]);
    expect(site.resolve('transfer')).toMatchObject({ ok: false, reason: 'not-possible' });
    site.release(2);
    expect([site.dig('desk'), site.dig('desk', 'A')]).toEqual([['A'], ['192.0.2.80']]);
  });

  it('a hand-made record that already points to the client is no conflict, and outlives the lease', () => {
    const site = withStranger('rename', 'A 192.0.2.2');
    expect([site.conflicts(), site.lease(2).dnsStatus, site.ptr(2)]).toEqual([
      [],
      'published',
      ['desk.office.example.'],
    ]);
    site.release(2);
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.2']);
  });

  it("tells another server's client apart, and gets the name once that has gone", () => {
    const site = withStranger('keep-owner', 'A 198.51.100.7', FOREIGN_DHCID);
    expect(site.conflicts()).toMatchObject([
      { status: 'open', holder: { kind: 'foreign-owner', address: '198.51.100.7' } },
    ]);
    site.update([deleteRrset('desk.office.example', RecordType.ANY)]);
    site.renew(2, 'desk');
    expect([site.dig('desk', 'A'), site.conflicts()[0].status]).toEqual([['192.0.2.2'], 'closed']);
  });

  it("take-over replaces another server's client", () => {
    const site = withStranger('take-over', 'A 198.51.100.7', FOREIGN_DHCID);
    expect([site.dig('desk'), site.dig('desk', 'A')]).toEqual([['A', 'DHCID'], ['192.0.2.2']]);
    expect(site.conflicts()).toMatchObject([{ outcome: 'took-over', holder: { kind: 'foreign-owner' } }]);
  });

  it('two clients that update their own A record conflict too', () => {
    const site = new TestSite(kind);
    site.bind(1, undefined, itself);
    expect(site.bind(2, undefined, itself).replyName).toMatch(/^desk-/);
    expect(site.conflicts()).toMatchObject([{ holder: { mac: mac(1) }, claimant: { mac: mac(2) } }]);
  });

  it('reports a client that means to update a name which a stranger holds', () => {
    const site = new TestSite(kind);
    site.update(['A 198.51.100.7', FOREIGN_DHCID].map((data) => record(`desk.office.example ${data}`)));
    site.bind(1, undefined, itself);
    expect(site.conflicts()).toMatchObject([
      { status: 'open', outcome: 'reported', holder: { kind: 'foreign-owner' } },
    ]);
    site.update([deleteRrset('desk.office.example', RecordType.ANY)]);
    site.renew(1, undefined, itself);
    expect(site.conflicts()[0].status).toBe('closed');
  });

  it('a reserved name beats a dynamic claim, present or future, until the reservation goes', () => {
    const naming = { onConflict: 'take-over' };
    const site = new TestSite(kind, { naming });
    site.bind(1, 'printer');
    site.configure({ naming, reservations: [{ mac: mac(9), address: '192.0.2.9', hostname: 'printer' }] });
    expect([site.dig('printer'), site.conflicts()]).toMatchObject([
      [],
      [{ status: 'open', holder: { kind: 'reservation', mac: mac(9) } }],
    ]);

    site.bind(9, undefined);
    site.bind(2, 'printer');
    expect(site.dig('printer', 'A')).toEqual(['192.0.2.9']);
    site.release(9);
    expect(site.dig('printer')).toEqual([]);
    site.configure({ naming });
    expect(site.dig('printer', 'A')).toEqual(['192.0.2.2']);
  });

  it.each(['rename', 'keep-owner'])('transfer gives the claimant the name, for good (%s)', (policy) => {
    const site = clash(policy);
    expect(site.resolve('transfer')).toMatchObject({
      ok: true,
      value: { status: 'resolved', claimant: { fqdn: 'desk.office.example' } },
    });
    site.renew(1, 'desk');
    site.renew(2, 'desk');
    expect([site.dig('desk', 'A'), site.ptr(2)]).toEqual([['192.0.2.2'], ['desk.office.example.']]);
    expect([site.lease(1).fqdn === null, site.conflicts()]).toMatchObject([
      policy === 'keep-owner',
      [{ status: 'resolved' }],
    ]);
  });

  it('transfer gives a name back after a take-over', () => {
    const site = clash('take-over');
    site.resolve('transfer');
    site.renew(2, 'desk');
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.1']);
  });

  it("transfer takes a name from another server's client", () => {
    const site = withStranger('keep-owner', 'A 198.51.100.7', FOREIGN_DHCID);
    site.resolve('transfer');
    expect([site.dig('desk', 'A'), site.conflicts()]).toMatchObject([['192.0.2.2'], [{ status: 'resolved' }]]);
  });

  it("rename by an admin outlasts the device's lease, and refuses a name that is held", () => {
    const site = clash('keep-owner');
    expect(site.resolve('rename', 'desk')).toMatchObject({ ok: false, field: 'name' });
    expect(site.resolve('rename', 'a.nowhere.example')).toMatchObject({ ok: false, field: 'name' });
    site.resolve('rename', 'spare');
    expect([site.dig('spare', 'A'), site.conflicts()[0].status]).toEqual([['192.0.2.2'], 'resolved']);
    site.release(2);
    site.restart();
    expect(site.bind(3, 'desk', { mac: mac(2) }).fqdn).toBe('spare.office.example');
  });

  it('same-device shares the name from then on, until the rule is deleted', () => {
    const site = clash('rename');
    const renamed = site.lease(2).fqdn;
    site.resolve('same-device');
    expect([site.dig('desk'), site.dig('desk', 'A'), site.dig(renamed)]).toEqual([
      ['A', 'A', 'DHCID'],
      ['192.0.2.1', '192.0.2.2'],
      [],
    ]);
    site.release(1);
    expect([site.dig('desk'), site.dig('desk', 'A')]).toEqual([['A', 'DHCID'], ['192.0.2.2']]);
    site.bind(1, 'desk');
    expect([site.dig('desk', 'A'), site.conflicts()]).toMatchObject([
      ['192.0.2.1', '192.0.2.2'],
      [{ status: 'resolved' }],
    ]);

    site.registry.deleteRule(`hw:${mac(2)}`, site.now);
    site.run();
    // The first device left and came back, so the second now has the earlier claim.
    expect([site.dig('desk', 'A'), site.dig(site.lease(1).fqdn, 'A')]).toEqual([['192.0.2.2'], ['192.0.2.1']]);
  });

  it('a dismissed conflict stays dismissed when the claim is repeated', () => {
    const site = clash('keep-owner');
    site.resolve('dismiss');
    site.renew(2, 'desk');
    site.release(2);
    site.bind(2, 'desk');
    expect([site.conflicts(), site.registry.conflictCounts]).toMatchObject([
      [{ status: 'dismissed', count: 3 }],
      { open: 0 },
    ]);
  });

  it('explains a conflict and changes nothing', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    const { conflict, steps, fqdn } = site.registry.explain(site.request(2, 'desk'));
    expect(conflict).toMatchObject({ outcome: 'renamed', holder: { mac: mac(1) } });
    expect(steps.find(({ stage }) => stage === 'conflict')?.detail).toContain(fqdn);
    expect(site.journal.seal()).toBeUndefined();
  });

  it('forgets ended conflicts after the retention time, and no others', () => {
    const site = clash('keep-owner');
    site.bind(3, 'desk');
    site.release(3);
    site.registry.prune(site.now + 1, 10);
    site.run();
    expect(site.conflicts()).toMatchObject([{ status: 'open' }]);
  });
});

it('gives 5,000 phones called iphone a name each, reading a few leases for each', () => {
  const site = new TestSite('built-in');
  const names = new Set();
  site.leases.sharing = () => [];
  for (let n = 0; n < 5000; n++) names.add(site.decide(n, 'iphone', { address: `10.0.${n >> 8}.${n & 255}` }).fqdn);
  expect(names.size).toBe(5000);
  expect(site.leases.reads).toBeLessThan(5000 * 8);
});
