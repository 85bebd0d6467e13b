import { type CheckedConfig, parseConfig, type Zone, type ZoneRecord } from '@leasehold/contract';
import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { RecordType, rcodeName } from '../record.ts';
import { resolve } from '../server/resolve.ts';
import { NOW, Site } from '../testing/site.ts';

const { constantFrom: oneOf } = fc;
const [WIDE, NARROW, CLASSLESS, SIX] = [
  '0.192.in-addr.arpa',
  '2.0.192.in-addr.arpa',
  '0/25.2.0.192.in-addr.arpa',
  '8.b.d.0.1.0.0.2.ip6.arpa',
];
const forward = ['a.example', 'b.example'];

/** Where each address's PTR stands in each zone that could hold it, the closest zone first. */
const homes: Record<string, [zone: string, name: string][]> = {
  '192.0.2.7': [
    [CLASSLESS, '7'],
    [NARROW, '7'],
    [WIDE, '7.2'],
  ],
  '192.0.2.200': [
    [NARROW, '200'],
    [WIDE, '200.2'],
  ],
  '192.0.3.7': [[WIDE, '7.3']],
  '2001:db8::7': [[SIX, `7${'.0'.repeat(23)}`]],
};

const addressRecord = fc
  .record({
    name: oneOf('nas', 'www', '@', '*'),
    data: oneOf(...Object.keys(homes)),
    ptr: oneOf(true, true, false),
    ttlSeconds: oneOf(undefined, 30),
  })
  .map((record) => ({ ...record, type: record.data.includes(':') ? 'AAAA' : 'A' }));
const reverseRecord = fc
  .tuple(oneOf('7', '200'), oneOf(['PTR', 'own.example.'], ['TXT', '"note"']))
  .map(([name, [type, data]]) => ({ name, type, data }));
const edits = fc.oneof(
  { weight: 5, arbitrary: fc.record({ name: oneOf(...forward), record: addressRecord }) },
  { weight: 2, arbitrary: fc.record({ name: oneOf(NARROW), record: reverseRecord }) },
  { weight: 2, arbitrary: fc.record({ name: oneOf(...forward, NARROW), dropsFirst: oneOf(true) }) },
  { weight: 1, arbitrary: fc.record({ name: oneOf(...forward), ttlSeconds: oneOf(60, 600) }) },
  { weight: 3, arbitrary: fc.record({ name: oneOf(forward[1], WIDE, NARROW, CLASSLESS, SIX) }) },
);

/** As on the server, the new list shares with the old whatever is the same. */
function edited(zones: Zone[], { name, record, dropsFirst, ttlSeconds }): Zone[] {
  const zone = zones.find((each) => each.name === name);
  if (zone === undefined) return [...zones, { name }];
  const { records = [] } = zone;
  const replace = (fields: Partial<Zone>) => zones.map((each) => (each === zone ? { ...zone, ...fields } : each));
  const isOther = (each: ZoneRecord) => each.name !== record.name || each.data !== record.data;
  if (record) return replace({ records: [...records.filter(isOther), record] });
  if (dropsFirst) return replace({ records: records.slice(1) });
  return ttlSeconds ? replace({ ttlSeconds }) : zones.filter((each) => each !== zone);
}

/** What records.md says: the PTRs that are served, and the fields that draw a warning. */
function expected(zones: Zone[]) {
  const pointers = [];
  const warned = [];
  for (const [zoneIndex, zone] of zones.entries()) {
    for (const [index, { name, data, ptr, ttlSeconds = zone.ttlSeconds ?? 3600 }] of (zone.records ?? []).entries()) {
      if (!ptr) continue;
      const [home, label] = homes[data].find(([each]) => zones.some((other) => other.name === each)) ?? [];
      const isTaken = zones
        .find((each) => each.name === home)
        ?.records?.some((own) => own.name === label && own.type === 'PTR');
      const target = `${name === '@' ? '' : `${name}.`}${zone.name}.`;
      if (home === undefined || name === '*' || isTaken) warned.push(`zones[${zoneIndex}].records[${index}].ptr`);
      else pointers.push({ home, name: `${label}.${home}`, target, ttlSeconds, from: zone.name });
    }
  }
  const lowestTtl = (name: string) =>
    Math.min(...pointers.filter((each) => each.name === name).map(({ ttlSeconds }) => ttlSeconds));
  return {
    warned,
    lines: pointers
      .map(({ home, name, target, from }) => `${home} ${name} ${lowestTtl(name)} ${target} ${from}`)
      .sort(),
  };
}

function ptrWarnings(input: object, earlier?: CheckedConfig) {
  const checked = parseConfig(input, [], { earlier });
  return { checked, warnings: checked.warnings.filter(({ field }) => field.endsWith('.ptr')) };
}

function servedLines(site: Site, zone: string): string[] {
  const records = [...(site.zones.servedRecords(zone) ?? [])]
    .flat()
    .filter(({ source }) => source === 'address-record');
  return records
    .map(({ name, ttlSeconds, data, fromZone }) => `${zone} ${name} ${ttlSeconds} ${data} ${fromZone}`)
    .sort();
}

it('serves the PTRs of a plain model after each change, and moves the serial of each zone that differs', {
  timeout: 60_000,
}, async () => {
  const seen = { served: 0, warned: 0 };
  const property = fc.property(fc.array(edits, { maxLength: 30, size: 'max' }), (script) => {
    let zones: Zone[] = [...forward, NARROW].map((name) => ({ name }));
    const site = new Site({ zones });
    let checked: CheckedConfig | undefined;
    for (const edit of script) {
      const before = new Map(
        zones.map(({ name }) => [name, { serial: site.serial(name), lines: servedLines(site, name).join() }]),
      );
      const found = ptrWarnings({ zones: edited(zones, edit) }, checked);
      ({ checked } = found);
      ({ zones } = checked.config);
      site.zones.configure({ zones, dns: {} }, NOW);
      site.commit();

      const { lines, warned } = expected(zones);
      expect(zones.flatMap(({ name }) => servedLines(site, name)).sort()).toEqual(lines);
      expect(found.warnings.map(({ field }) => field)).toEqual(warned);
      const stale = zones.filter(
        ({ name }) =>
          before.get(name)?.serial === site.serial(name) && before.get(name).lines !== servedLines(site, name).join(),
      );
      expect(stale).toEqual([]);
      seen.served += lines.length;
      seen.warned += warned.length;
    }
  });
  await fc.assert(property, { seed: 1035, numRuns: 60, plugins: [fc.unbiased()] });
  expect(Math.min(seen.served, seen.warned)).toBeGreaterThan(150);
});

const nas = { name: 'nas', type: 'A', data: '192.0.2.7', ptr: true };
const withNas = (reverse: Zone, record = nas) => ({ zones: [{ name: 'a.example', records: [record] }, reverse] });

it('makes the names above a PTR exist, until its record goes (RFC 8020 §2)', () => {
  const site = new Site(withNas({ name: WIDE }));
  const rcode = () => rcodeName(resolve(site.zones, NARROW, RecordType.NS).rcode);
  expect(rcode()).toBe('NOERROR');
  site.configure(withNas({ name: WIDE }, { ...nas, ptr: false }));
  expect(rcode()).toBe('NXDOMAIN');
});

it('serves a PTR at the name of a zone for one address, and leaves that zone alone when another record comes', () => {
  const single = `7.${NARROW}`;
  const site = new Site(withNas({ name: single }));
  expect(servedLines(site, single)).toEqual([`${single} ${single} 3600 nas.a.example. a.example`]);
  const serial = site.serial(single);
  site.configure({
    zones: [{ name: 'a.example', records: [nas, { ...nas, name: 'www', ptr: false }] }, { name: single }],
  });
  site.commit();
  expect(site.serial(single)).toBe(serial);
});

it.each([
  { reverse: { name: SIX }, why: 'no reverse zone holds 192.0.2.7' },
  { reverse: { name: NARROW, servers: ['192.0.2.53'] }, why: `other servers hold ${NARROW}, so add it there` },
  {
    reverse: { name: WIDE, records: [{ name: '2', type: 'NS', data: 'ns.other.example.' }] },
    why: `${NARROW} is delegated to other servers`,
  },
  {
    reverse: { name: NARROW, records: [{ name: '7', type: 'CNAME', data: '7.other.example.' }] },
    why: `the hand-made CNAME record at 7.${NARROW} comes first`,
  },
  { reverse: { name: NARROW }, record: { ...nas, name: '*.apps' }, why: 'a wildcard has no one name to point to' },
  {
    reverse: { name: NARROW },
    record: { ...nas, type: 'TXT' },
    why: 'only the address of an A or AAAA record has one',
  },
])('serves nothing, and warns that $why', ({ reverse, record, why }) => {
  const config = withNas(reverse, record);
  expect(ptrWarnings(config).warnings.map(({ message }) => message)).toEqual([
    `this record's PTR is not served: ${why}`,
  ]);
  expect(servedLines(new Site(config), reverse.name)).toEqual([]);
});
