import { validConfig } from '@leasehold/contract';
import { describe, expect, it } from 'vitest';
import { Rcode, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { rr } from '../testing/records.ts';
import { NOW, SECRET, Site } from '../testing/site.ts';
import { checkZoneRecords } from './check.ts';

const zone = 'office.example';
const name = `shop.apps.${zone}`;
const keys = ['all', 'certs'].map((key) => ({ name: key, secret: SECRET }));
const config = (types: string[], granted = `*.Apps.${zone}.`) => ({
  keys,
  zones: [{ name: zone, allowUpdate: [{ key: 'all' }, { key: 'certs', name: granted, types }] }],
});
const deleteAll = { name, type: RecordType.ANY, class: RecordClass.ANY, ttlSeconds: 0, data: new Uint8Array() };

function send(site: Site, key: string, ...changes: ResourceRecord[]) {
  const { rcode, refusal } = site.zones.applySigned({ zone, prerequisites: [], changes }, key, NOW);
  site.commit();
  return refusal ?? rcode;
}

describe('a grant by subtree and type', () => {
  it.each([
    [`${name} TXT a`, Rcode.NOERROR],
    [`_acme-challenge.${name} TXT a`, Rcode.NOERROR],
    [`${name} A 192.0.2.1`, `the key is not granted A records at ${name}`],
    [`apps.${zone} TXT a`, `the key is not granted apps.${zone}`],
    [`x.myapps.${zone} TXT a`, `the key is not granted x.myapps.${zone}`],
    [`x\\046apps.${zone} TXT a`, `the key is not granted x\\046apps.${zone}`],
  ])('answers %s with %s', (line, result) => {
    expect(send(new Site(config(['txt'])), 'certs', rr(line))).toBe(result);
  });

  it('lets all at a name be deleted only when all is of its types', () => {
    const site = new Site(config(['TXT']));
    send(site, 'certs', rr(`${name} TXT a`));
    expect(send(site, 'certs', deleteAll)).toBe(Rcode.NOERROR);
    expect(site.ask(name, 'TXT')).toBe('NXDOMAIN');

    send(site, 'all', rr(`${name} TXT a`), rr(`${name} A 192.0.2.1`));
    expect(send(site, 'certs', deleteAll)).toBe(`the key is not granted A records at ${name}`);
    expect(site.ask(name, 'A')).toHaveLength(1);
  });

  it('must name real types, and names in the zone', () => {
    expect(checkZoneRecords(validConfig(config(['TXT', 'TEXT', 'TYPE255'])))).toHaveLength(2);
    expect(() => validConfig(config([]))).toThrow('name a type');
    expect(() => validConfig(config(['TXT'], '*.example'))).toThrow('is not a full name');
    expect(() => validConfig(config(['TXT'], `a.*.${zone}`))).toThrow('contains "*"');
  });
});
