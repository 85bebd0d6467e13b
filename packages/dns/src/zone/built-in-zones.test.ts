import type { ConfigInput } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { formatRecord } from '../rdata/text.ts';
import { RecordClass, RecordType, type ResourceRecord, rcodeName } from '../record.ts';
import { rr, zoneRecord } from '../testing/records.ts';
import { NOW, SECRET, Site } from '../testing/site.ts';
import {
  deleteRecord,
  deleteRrset,
  nameIsInUse,
  nameIsNotInUse,
  rrsetDoesNotExist,
  rrsetEquals,
  rrsetExists,
} from '../update.ts';

const zone = 'office.example';
const pc = `pc.${zone}`;
const free = `free.${zone}`;
const { A, TXT, ANY } = RecordType;

function config(...more: string[]): ConfigInput {
  const records = ['www A 192.0.2.80', 'lab NS ns.other.example.', ...more].map(zoneRecord);
  return {
    dns: { listen: ['127.0.0.1:53', '192.0.2.1:53'] },
    keys: ['all', 'one', 'none'].map((name) => ({ name, secret: SECRET })),
    zones: [
      { name: zone, records, allowUpdate: [{ key: 'all' }, { key: 'one', name: free }] },
      { name: '2.0.192.in-addr.arpa' },
    ],
  };
}

function leasedSite() {
  const site = new Site(config());
  site.leased.add(`${pc} A 192.0.2.100`, `${pc} TXT "owner"`);
  return site;
}

function signed(site: Site, changes: ResourceRecord[], key = 'all', prerequisites: ResourceRecord[] = []) {
  return rcodeName(site.zones.applySigned({ zone, prerequisites, changes }, key, NOW).rcode);
}

function derived(site: Site, changes: ResourceRecord[], prerequisites: ResourceRecord[] = []) {
  return rcodeName(site.zones.applyDerived({ zone, prerequisites, changes }));
}

describe('automatic records', () => {
  it('give a zone an SOA, and a name server with an address that others can reach', () => {
    const site = new Site(config());
    expect(site.ask(zone, 'SOA')).toEqual([
      `${zone}. 3600 SOA ns.${zone}. hostmaster.${zone}. ${NOW / 1000} 900 60 1209600 30`,
    ]);
    expect(site.ask(`ns.${zone}`, 'A')).toEqual([`ns.${zone}. 3600 A 192.0.2.1`]);
    expect(site.ask('2.0.192.in-addr.arpa', 'NS')).toEqual([`2.0.192.in-addr.arpa. 3600 NS ns.${zone}.`]);
  });

  it('step aside when the admin uses the name for an alias', () => {
    expect(new Site(config('ns CNAME www')).ask(zone, 'NS')).toEqual([`${zone}. 3600 NS ns2.${zone}.`]);
  });

  it('are listed with every other source', () => {
    const site = leasedSite();
    signed(site, [rr(`${free} A 192.0.2.7`)]);
    site.commit();
    const listed = [...site.zones.servedRecords(zone)!]
      .flat()
      .map(({ name, type, source, owner }) => [name, type, source, owner?.mac]);
    expect(listed).toEqual([
      [zone, 'SOA', 'automatic', undefined],
      [zone, 'NS', 'automatic', undefined],
      [`www.${zone}`, 'A', 'hand-made', undefined],
      [`lab.${zone}`, 'NS', 'hand-made', undefined],
      [`ns.${zone}`, 'A', 'automatic', undefined],
      [pc, 'A', 'lease', '02:00:00:00:00:01'],
      [pc, 'TXT', 'lease', '02:00:00:00:00:01'],
      [free, 'A', 'update', undefined],
    ]);
  });
});

describe('prerequisites (RFC 2136 §3.2)', () => {
  it.each([
    { about: 'a name in use', given: [nameIsInUse(pc)], want: 'NOERROR' },
    { about: 'a name that should be in use', given: [nameIsInUse(free)], want: 'NXDOMAIN' },
    { about: 'a leased name that should be free', given: [nameIsNotInUse(pc)], want: 'YXDOMAIN' },
    { about: 'a hand-made name that should be free', given: [nameIsNotInUse(`www.${zone}`)], want: 'YXDOMAIN' },
    { about: 'a missing RRset', given: [rrsetExists(pc, RecordType.MX)], want: 'NXRRSET' },
    { about: 'an unwanted RRset', given: [rrsetDoesNotExist(pc, A)], want: 'YXRRSET' },
    { about: 'the same values', given: rrsetEquals([rr(`${pc} TXT "owner"`)]), want: 'NOERROR' },
    { about: 'more values', given: rrsetEquals([rr(`${pc} TXT "owner"`), rr(`${pc} TXT "x"`)]), want: 'NXRRSET' },
    { about: 'a name of another zone', given: [nameIsNotInUse('1.2.0.192.in-addr.arpa')], want: 'NOTZONE' },
    { about: 'a TTL', given: [rr(`${pc} TXT "owner"`)], want: 'FORMERR' },
  ])('$about: $want', ({ given, want }) => {
    expect(derived(leasedSite(), [], given)).toBe(want);
    expect(signed(leasedSite(), [], 'all', given)).toBe(want);
  });
});

describe('a signed update', () => {
  it('is seen by later updates at once, by queries after its commit, and after a restart', () => {
    const site = new Site(config());
    expect(signed(site, [rr(`a.b.${zone} A 192.0.2.7`)])).toBe('NOERROR');
    expect(derived(site, [], [nameIsNotInUse(`a.b.${zone}`)])).toBe('YXDOMAIN');
    expect(site.ask(`a.b.${zone}`, 'A')).toBe('NXDOMAIN');

    const restarted = new Site(config(), site.commit()?.put);
    for (const server of [site, restarted]) {
      expect(server.ask(`a.b.${zone}`, 'A')).toEqual([`a.b.${zone}. 300 A 192.0.2.7`]);
      expect(server.ask(`b.${zone}`, 'A')).toBe('NODATA');
    }
  });

  it('is taken back when its commit fails', () => {
    const site = new Site(config());
    signed(site, [rr(`${free} A 192.0.2.7`)]);
    site.failCommit();
    expect(site.zones.lookup(free)).toEqual([]);
    expect(site.serial(zone)).toBe(NOW / 1000);
  });

  it.each([
    { about: 'a key with no grant', key: 'none', change: rr(`${free} TXT "x"`), want: 'REFUSED' },
    { about: 'a name outside the grant', key: 'one', change: rr(`other.${zone} TXT "x"`), want: 'REFUSED' },
    { about: 'a name under the granted one', key: 'one', change: rr(`sub.${free} TXT "x"`), want: 'REFUSED' },
    { about: 'deleting a hand-made record', key: 'all', change: deleteRrset(`www.${zone}`, ANY), want: 'REFUSED' },
    { about: 'adding beside a hand-made record', key: 'all', change: rr(`www.${zone} A 192.0.2.9`), want: 'REFUSED' },
    { about: 'a delegated name', key: 'all', change: rr(`pc.lab.${zone} A 192.0.2.9`), want: 'REFUSED' },
    { about: 'a new delegation', key: 'all', change: rr(`sub.${zone} NS ns.other.example.`), want: 'REFUSED' },
    { about: 'another zone', key: 'all', change: rr('pc.other.example A 192.0.2.9'), want: 'NOTZONE' },
    {
      about: 'a deletion with a TTL',
      key: 'all',
      change: { ...rr(`${pc} A 192.0.2.9`), class: RecordClass.NONE },
      want: 'FORMERR',
    },
  ])('changes nothing when part of it is $about', ({ key, change, want }) => {
    const site = new Site(config());
    expect(signed(site, [rr(`${free} A 192.0.2.7`), change], key)).toBe(want);
    expect(site.commit()).toBeUndefined();
  });

  it.each([
    {
      about: 'gives an RRset its newest TTL',
      lines: ['60 A 192.0.2.1', '90 A 192.0.2.2'],
      want: ['90 A 192.0.2.1', '90 A 192.0.2.2'],
    },
    { about: 'adds a record once', lines: ['60 A 192.0.2.1', '60 A 192.0.2.1'], want: ['60 A 192.0.2.1'] },
    { about: 'replaces an alias', lines: ['60 CNAME a.', '60 CNAME b.'], want: ['60 CNAME b.'] },
    { about: 'ignores data beside an alias', lines: ['60 CNAME a.', '60 A 192.0.2.1'], want: ['60 CNAME a.'] },
    { about: 'ignores an alias beside data', lines: ['60 A 192.0.2.1', '60 CNAME a.'], want: ['60 A 192.0.2.1'] },
  ])('$about', ({ lines, want }) => {
    const site = new Site(config());
    signed(
      site,
      lines.map((line) => rr(`${free} ${line}`)),
      'one',
    );
    expect(site.zones.lookup(free).map(formatRecord)).toEqual(want.map((line) => `${free}. ${line}`));
  });

  it('cannot pile records on a name without end', () => {
    const changes = Array.from({ length: 201 }, (_, index) => rr(`${free} TXT "${index}"`));
    expect(signed(new Site(config()), changes)).toBe('REFUSED');
  });

  it('supersedes a lease by removing one of its records, and stores the rest', () => {
    const site = leasedSite();
    signed(site, [deleteRrset(pc, A), rr(`${pc} A 198.51.100.1`)]);
    site.commit();
    expect([site.leased.superseded, site.leased.updatedNames]).toEqual([[pc], [pc]]);
    expect(site.ask(pc, 'ANY')).toEqual([`${pc}. 300 TXT "owner"`, `${pc}. 300 A 198.51.100.1`]);

    signed(site, [deleteRrset(pc, ANY)]);
    expect(site.commit()?.remove).toEqual({ updatedNames: [pc] });
    expect(site.leased.updatedNames).toEqual([pc, pc]);
  });

  it('leaves a lease alone when it writes the same address again, or only adds', () => {
    const site = leasedSite();
    signed(site, [deleteRrset(pc, A), rr(`${pc} A 192.0.2.100`), rr(`${pc} AAAA 2001:db8::1`)]);
    expect(site.commit()?.put.updatedNames?.[0]?.records).toMatchObject([{ type: RecordType.AAAA }]);
    expect(site.leased.superseded).toEqual([]);
    expect(site.ask(pc, 'ANY')).toHaveLength(3);
  });
});

describe('an update from naming', () => {
  it('deletes stored records, and stores no additions', () => {
    const site = new Site(config());
    signed(site, [rr(`${pc} A 192.0.2.7`), rr(`${pc} TXT "keep"`)]);
    expect(derived(site, [deleteRrset(pc, A), rr(`${pc} A 192.0.2.100`)])).toBe('NOERROR');
    expect(site.zones.lookup(pc).map(({ type }) => type)).toEqual([TXT]);
  });

  it('is refused at a hand-made name, and beside a stored alias', () => {
    const site = new Site(config());
    signed(site, [rr(`${pc} CNAME elsewhere.`)]);
    expect(derived(site, [deleteRecord(rr(`www.${zone} A 192.0.2.80`))])).toBe('REFUSED');
    expect(derived(site, [rr(`${pc} A 192.0.2.100`)])).toBe('REFUSED');
    expect(['www', 'ns', 'x.lab', 'pc'].map((label) => site.zones.isHandMade(`${label}.${zone}`))).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });

  it('does not show beside a record that the admin adds later', () => {
    const site = leasedSite();
    site.configure(config('pc CNAME www'));
    expect(site.ask(pc, 'ANY')).toEqual([`${pc}. 3600 CNAME www.${zone}.`]);
  });
});

describe('the serial', () => {
  const start = NOW / 1000;

  it('moves once in a transaction, and shows when that is on disk', () => {
    const site = new Site(config());
    site.changed.length = 0;
    derived(site, [rr(`${pc} A 192.0.2.100`)]);
    site.zones.touch(zone);
    signed(site, [rr(`${free} A 192.0.2.7`)]);
    expect(site.serial(zone)).toBe(start);
    expect(site.commit()?.put.zoneSerials).toEqual([{ zone, serial: start + 1 }]);
    expect([site.serial(zone), site.changed]).toEqual([start + 1, [zone]]);
  });

  it('stays when nothing changes', () => {
    const site = new Site(config());
    site.configure({ ...config(), leaseSeconds: 60 });
    signed(site, [deleteRrset(free, A)]);
    expect(site.commit()).toBeUndefined();
  });

  it('moves with the configuration, even when the first try to store it fails', () => {
    const site = new Site(config());
    site.configure(config('new A 192.0.2.9'));
    site.failCommit();
    site.zones.announce(NOW);
    expect(site.commit()?.put.zoneSerials).toEqual([{ zone, serial: start + 1 }]);
  });

  it.each([
    { about: 'a restart', stored: start + 50, soa: [], want: start + 51 },
    { about: 'the restore of an old backup', stored: start - 1000, soa: [], want: start },
    { about: 'a lower serial from the admin', stored: 500, soa: ['@ SOA ns h 7 1 1 1 1'], want: 501 },
    { about: 'a higher serial from the admin', stored: 500, soa: ['@ SOA ns h 900 1 1 1 1'], want: 900 },
    {
      about: 'a leap that would read as a step back',
      stored: 1,
      soa: ['@ SOA ns h 4000000000 1 1 1 1'],
      want: 2 ** 31,
    },
    { about: 'the last number', stored: 2 ** 32 - 1, soa: [], want: 0 },
  ])('goes forwards after $about', ({ stored, soa, want }) => {
    expect(new Site(config(...soa), { zoneSerials: [{ zone, serial: stored }] }).serial(zone)).toBe(want);
  });
});
