import { type ConfigInput, validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { zoneRecord } from '../testing/records.ts';
import { Site } from '../testing/site.ts';
import { checkZoneRecords } from './check.ts';

function config(...lines: string[]): ConfigInput {
  return { zones: [{ name: 'office.example', records: lines.map(zoneRecord) }, { name: 'inner.office.example' }] };
}

describe('checkZoneRecords', () => {
  it('passes a zone with aliases, wildcards and a delegation', () => {
    const lines = ['@ NS ns', 'ns A 192.0.2.1', 'www CNAME @', '* TXT "any"', 'lab NS ns.lab', 'ns.lab A 192.0.2.2'];
    expect(checkZoneRecords(validConfig(config(...lines)))).toEqual([]);
  });

  it.each([
    { lines: ['www A 192.0.2.300'], field: 'data', message: 'not an IPv4 address' },
    { lines: ['www AA 192.0.2.1'], field: 'type', message: 'unknown type "AA"' },
    { lines: ['www TYPE41 \\# 0'], field: 'type', message: 'cannot stand in a zone' },
    { lines: ['old DNAME new'], field: 'type', message: 'not served' },
    { lines: ['www.other.example. A 192.0.2.1'], field: 'name', message: 'outside office.example' },
    { lines: ['www A 192.0.2.1', 'www CNAME web'], field: 'name', message: 'a CNAME must stand alone' },
    { lines: ['www CNAME web', 'www TXT "x"'], field: 'name', message: 'a CNAME must stand alone' },
    { lines: ['www CNAME a', 'www CNAME b'], field: 'name', message: 'a CNAME must stand alone' },
    { lines: ['@ CNAME web'], field: 'name', message: 'the zone itself cannot be a CNAME' },
    { lines: ['www CNAME www'], field: 'data', message: 'alias of itself' },
    { lines: ['www AAAA ::1', 'www.office.example. AAAA 0::1'], field: 'data', message: 'already has this AAAA' },
    { lines: ['lab SOA ns h 1 2 3 4 5'], field: 'name', message: 'only at the zone itself' },
    { lines: ['@ SOA ns h 1 2 3 4 5', '@ SOA ns h 2 2 3 4 5'], field: 'type', message: 'already has an SOA' },
    { lines: ['@ NS dns'], field: 'data', message: 'dns.office.example needs an A or AAAA record' },
    { lines: ['lab NS ns.lab'], field: 'data', message: 'ns.lab.office.example needs an A or AAAA record' },
    { lines: ['lab NS ns.other.example.', 'pc.lab TXT "x"'], field: 'name', message: 'would never be served' },
    { lines: ['pc.inner A 192.0.2.1'], field: 'name', message: 'belongs to the zone inner.office.example' },
  ])('finds the mistake in $lines', ({ lines, field, message }) => {
    expect(checkZoneRecords(validConfig(config(...lines)))).toMatchObject([
      { field: `zones[0].records[${lines.length - 1}].${field}`, message: expect.stringContaining(message) },
    ]);
  });
});

describe('a name typed in record data', () => {
  it.each([
    ['web', 'web.office.example.'],
    ['web.office.example', 'web.office.example.'],
    ['pages.host.example', 'pages.host.example.'],
    ['pages.host.example.', 'pages.host.example.'],
    ['web.lab', 'web.lab.office.example.'],
    ['web.inner', 'web.inner.office.example.'],
    ['web.lab.', 'web.lab.'],
  ])('%s is %s', (typed, meant) => {
    const site = new Site(config(`www CNAME ${typed}`, 'db.lab A 192.0.2.1'));
    expect(site.ask('www.office.example', 'CNAME')).toEqual([`www.office.example. 3600 CNAME ${meant}`]);
  });
});
