import { deleteRecord, deleteRrset, RecordType } from '@leasehold/dns';
import { describe, expect, it } from 'vitest';
import { mac, record, TestSite, zoneKinds } from '../testing/site.ts';

const itself = {
  naming: { forwardUpdates: 'client-choice' },
  fqdnOption: { name: 'desk', serverUpdates: false, noUpdates: false },
};

describe.each(zoneKinds)('publishing in a %s zone', (kind) => {
  it.each([
    ['dhcid', ['A', 'DHCID'], ['DHCID', 'PTR']],
    ['dhcid-md5', ['A', 'DHCID'], ['DHCID', 'PTR']],
    ['isc-txt', ['A', 'TXT'], ['PTR']],
    ['key', ['A', 'KEY'], ['KEY', 'PTR']],
  ])('adds and removes A, PTR and the %s owner record', (ownerRecord, forward, reverse) => {
    const site = new TestSite(kind, { naming: { ownerRecord } });
    site.bind(1, 'desk');
    expect([site.dig('desk'), site.dig('1.2.0.192.in-addr.arpa')]).toEqual([forward, reverse]);
    expect([site.dig('desk', 'A'), site.ptr(1)]).toEqual([['192.0.2.1'], ['desk.office.example.']]);
    expect(site.lease(1)).toEqual({ fqdn: 'desk.office.example', dnsStatus: 'published', dnsError: null });

    site.release(1);
    expect([site.dig('desk'), site.dig('1.2.0.192.in-addr.arpa'), site.disk.bindings.size]).toEqual([[], [], 0]);
  });

  it('publishes nothing before the commit, and nothing after one that fails', () => {
    const site = new TestSite(kind);
    site.decide(1, 'desk');
    expect([site.send(), site.dig('desk')]).toEqual([[], []]);
    site.failCommit();
    site.run();
    expect(site.dig('desk')).toEqual([]);
    expect(site.bind(2, 'desk').fqdn).toBe('desk.office.example');
  });

  it('keeps answering for a name until its removal is on disk', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.end(1);
    site.registry.settle(site.now);
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.1']);
  });

  it('removes the old name when a client asks for another', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.renew(1, 'laptop');
    expect([site.dig('desk'), site.dig('laptop', 'A'), site.ptr(1)]).toEqual([
      [],
      ['192.0.2.1'],
      ['laptop.office.example.'],
    ]);
  });

  it('removes the records when a client comes to want no updates', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.renew(1, 'desk', { fqdnOption: { name: 'desk', serverUpdates: false, noUpdates: true } });
    expect([site.dig('desk'), site.ptr(1), site.lease(1).dnsStatus]).toEqual([[], [], 'none']);
  });

  it('writes only the PTR for a client that updates its own A record', () => {
    const site = new TestSite(kind);
    site.bind(1, undefined, itself);
    expect([site.dig('desk'), site.ptr(1), site.lease(1).dnsStatus]).toEqual([
      [],
      ['desk.office.example.'],
      'client-updates',
    ]);
  });

  it("gives the A record to the client's latest ACK, and back when that lease ends", () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.bind(2, 'desk', { mac: mac(1) });
    expect([site.dig('desk', 'A'), site.lease(1).dnsStatus, site.conflicts()]).toEqual([
      ['192.0.2.2'],
      'superseded',
      [],
    ]);
    site.renew(1, 'desk');
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.1']);
    site.release(1);
    expect([site.dig('desk', 'A'), site.ptr(1), site.lease(2).dnsStatus]).toEqual([['192.0.2.2'], [], 'published']);
  });

  it('does not let a machine conflict with itself when its client identifier changes', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    const before = site.dig('desk', 'DHCID');
    site.bind(2, 'desk', { mac: mac(1), clientId: `01:${mac(1)}` });
    expect([site.dig('desk', 'A'), site.dig('desk', 'DHCID').length, site.conflicts()]).toEqual([['192.0.2.2'], 1, []]);
    expect(site.dig('desk', 'DHCID')).not.toEqual(before);
  });

  it('converts a name that the client holds in another format, and keeps text beside it', () => {
    const site = new TestSite(kind);
    const dhcpd = ['A 192.0.2.99', 'TXT "0046b6cacea62dc1d4567b068175d1f808"', 'TXT "room 4"'];
    site.update(dhcpd.map((data) => record(`desk.office.example ${data}`)));
    site.bind(1, 'desk', { mac: '01:02:03:04:05:06' });
    expect([site.dig('desk'), site.dig('desk', 'A'), site.conflicts()]).toEqual([
      ['A', 'DHCID', 'TXT'],
      ['192.0.2.1'],
      [],
    ]);
  });

  it.each(['dhcid', 'isc-txt'])('deletes only the records that it wrote (%s)', (ownerRecord) => {
    const site = new TestSite(kind, { naming: { ownerRecord } });
    site.bind(1, 'desk');
    site.update([record('desk.office.example TXT "room 4"')]);
    site.release(1);
    expect([site.dig('desk'), site.dig('desk', 'TXT')]).toEqual([['TXT'], ['"room 4"']]);
  });

  it('leaves the name of a client that has moved to another server', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.update([deleteRrset('desk.office.example', RecordType.A), record('desk.office.example A 198.51.100.7')]);
    site.release(1, 'expired');
    expect([site.dig('desk'), site.dig('desk', 'A'), site.ptr(1)]).toEqual([['A', 'DHCID'], ['198.51.100.7'], []]);
  });

  it('takes the A record back when that client returns', () => {
    const site = new TestSite(kind);
    site.bind(1, 'desk');
    site.update([deleteRrset('desk.office.example', RecordType.A), record('desk.office.example A 198.51.100.7')]);
    site.bind(1, 'desk');
    expect([site.dig('desk'), site.dig('desk', 'A')]).toEqual([['A', 'DHCID'], ['192.0.2.1']]);
  });

  it("replaces the address's whole PTR set, but writes none beside an alias", () => {
    const site = new TestSite(kind);
    site.update([
      record('1.2.0.192.in-addr.arpa PTR stale.example.'),
      record('2.2.0.192.in-addr.arpa CNAME 2.sub.example.'),
    ]);
    site.bind(1, 'one');
    site.bind(2, 'two');
    expect([site.ptr(1), site.dig('2.2.0.192.in-addr.arpa'), site.lease(2).dnsStatus]).toEqual([
      ['one.office.example.'],
      ['CNAME'],
      'published',
    ]);
  });

  it.each(['0/25', '0-25', '0-127'])('writes the PTR in the RFC 2317 zone %s', (label) => {
    const site = new TestSite(kind, {}, ['office.example', `${label}.2.0.192.in-addr.arpa`]);
    site.bind(127, 'inside');
    site.bind(128, 'outside');
    expect(site.dig(`127.${label}.2.0.192.in-addr.arpa`, 'PTR')).toEqual(['inside.office.example.']);
    expect(site.dig(`128.${label}.2.0.192.in-addr.arpa`)).toEqual([]);
  });

  it('publishes the names of present leases when their zone is added', () => {
    const site = new TestSite(kind, { zones: [] });
    site.bind(1, 'desk');
    expect(site.lease(1).dnsStatus).toBe('no-zone');
    site.configure({});
    expect([site.dig('desk', 'A'), site.ptr(1), site.lease(1).dnsStatus]).toEqual([
      ['192.0.2.1'],
      ['desk.office.example.'],
      'published',
    ]);
  });

  it('publishes a reserved name with no lease, through a lease and after it, until the reservation goes', () => {
    const reservations = [{ mac: mac(9), address: '192.0.2.9', hostname: 'printer' }];
    const site = new TestSite(kind, { reservations, naming: { publishWithoutLease: true } });
    const seen = [site.dig('printer', 'A')];
    site.bind(9, 'NPI123', { clientId: '01:02' });
    seen.push(site.dig('printer', 'A'));
    site.release(9);
    site.restart();
    seen.push(site.dig('printer', 'A'));
    site.configure({});
    expect([seen, site.dig('printer'), site.ptr(9), site.conflicts()]).toEqual([
      [['192.0.2.9'], ['192.0.2.9'], ['192.0.2.9']],
      [],
      [],
      [],
    ]);
  });

  it('reports the results of both updates', () => {
    const site = new TestSite(kind, { naming: { onConflict: 'keep-owner' } });
    site.bind(1, 'desk');
    site.bind(2, 'desk');
    expect(site.registry.updateResult('192.0.2.1')).toEqual({
      replyName: 'desk.office.example',
      forwardRcode: 0,
      reverseRcode: 0,
    });
    expect(site.registry.updateResult('192.0.2.2')).toEqual({
      replyName: undefined,
      forwardRcode: 6,
      reverseRcode: 255,
    });
  });
});

describe('an external zone', () => {
  it('gets names that were given during an outage and before a restart', () => {
    const site = new TestSite('external');
    site.down = true;
    site.bind(1, 'desk');
    expect(site.lease(1).dnsStatus).toBe('pending');
    site.down = false;
    site.restart();
    expect([site.dig('desk', 'A'), site.ptr(1)]).toEqual([['192.0.2.1'], ['desk.office.example.']]);
  });

  it('loses the records of an update whose reply was lost, when the lease ends before the retry', () => {
    const site = new TestSite('external');
    site.decide(1, 'desk');
    site.commit();
    site.losesReply = true;
    for (const finish of site.send()) finish();
    expect([site.dig('desk', 'A'), site.lease(1)]).toMatchObject([
      ['192.0.2.1'],
      { dnsStatus: 'failed', dnsError: 'no reply' },
    ]);
    site.release(1);
    expect(site.dig('desk')).toEqual([]);
  });

  it('is sent nothing for a plain renewal', () => {
    const site = new TestSite('external');
    site.bind(1, 'desk');
    site.updatesSent = 0;
    site.renew(1, 'desk');
    expect(site.updatesSent).toBe(0);
  });

  it('has what is ours and missing restored by an audit, and the rest reported', () => {
    const site = new TestSite('external', { naming: { onConflict: 'keep-owner' } });
    for (const [n, name] of ['gone', 'moved', 'taken', 'fine'].entries()) site.bind(n + 1, name);
    site.update([
      deleteRrset('gone.office.example', RecordType.ANY),
      deleteRecord(record('moved.office.example A 192.0.2.2')),
      record('moved.office.example A 198.51.100.2'),
      deleteRrset('taken.office.example', RecordType.ANY),
      record('taken.office.example A 198.51.100.3'),
    ]);
    site.update([record('4.2.0.192.in-addr.arpa PTR extra.example.')]);

    expect([site.audit(), site.audit('2.0.192.in-addr.arpa')]).toEqual([['missing', 'moved', 'taken'], ['different']]);
    expect(['gone', 'moved', 'taken'].flatMap((name) => site.dig(name, 'A'))).toEqual([
      '192.0.2.1',
      '198.51.100.2',
      '198.51.100.3',
    ]);
    expect([1, 2, 3].map((n) => site.lease(n).dnsStatus)).toEqual(['published', 'superseded', 'conflict']);
    expect([site.ptr(4), site.audit()]).toEqual([['fine.office.example.'], []]);
  });
});

describe('a built-in zone', () => {
  it('gives way to a hand-made record that is added later', () => {
    const site = new TestSite('built-in');
    site.bind(1, 'www');
    site.configure({ records: { 'office.example': [{ name: 'www', type: 'A', data: '192.0.2.80' }] } });
    expect([site.dig('www', 'A'), site.conflicts()[0].holder.kind]).toEqual([['192.0.2.80'], 'hand-made']);
    expect(site.dig(site.lease(1).fqdn, 'A')).toEqual(['192.0.2.1']);
  });

  it("keeps an admin's PTR", () => {
    const site = new TestSite('built-in', {
      records: { '2.0.192.in-addr.arpa': [{ name: '1', type: 'PTR', data: 'mine.example.' }] },
    });
    site.bind(1, 'desk');
    const during = site.ptr(1);
    site.release(1);
    expect([during, site.ptr(1)]).toEqual([['mine.example.'], ['mine.example.']]);
  });

  it('does not put back what an accepted update deleted, until the client next renews', () => {
    const site = new TestSite('built-in');
    site.bind(1, 'desk');
    site.update([deleteRrset('desk.office.example', RecordType.ANY)]);
    site.restart();
    expect([site.dig('desk'), site.lease(1).dnsStatus]).toEqual([[], 'superseded']);
    site.renew(1, 'desk');
    expect(site.dig('desk', 'A')).toEqual(['192.0.2.1']);
  });
});
