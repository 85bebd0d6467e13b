/** Zone files become built-in zones. */
import { addressOfPtrName, DomainName, isExternal, type Zone, zoneMarks } from '@leasehold/contract';
import {
  formatData,
  formatRecord,
  RecordType,
  type ResourceRecord,
  readHandMade,
  targetOf,
  typeName,
} from '@leasehold/dns';
import { isOwnerRecord } from '@leasehold/naming';
import { isWithin } from '@leasehold/net';
import type { Plan } from '../plan.ts';
import { cannot, type Place, valid } from '../problems.ts';
import type { SourceFile } from '../sources.ts';
import { withoutDerived } from './derived.ts';
import { type FileRecord, ZoneReader } from './records.ts';

const ownedMarks = new Set<string | undefined>([zoneMarks.update, zoneMarks.lease, zoneMarks['static-host']]);

/** The zone of that name in the document, which is added if it is not there. */
export function builtInZone({ document, report }: Plan, name: string, place: Place): Zone {
  const present = document.zones.find((zone) => zone.name === name);
  if (present === undefined) {
    const zone = report.from(place, { name });
    document.zones.push(zone);
    return zone;
  }
  if (!isExternal(present)) return present;
  if (report.originOf(present) === undefined)
    cannot(`other servers hold ${name}, and Leasehold only updates it; to serve it here, delete that zone first`);
  report.note(
    'changed',
    place,
    `Leasehold serves ${name} itself, and sends no updates to ${present.servers?.join(', ')}`,
  );
  delete present.servers;
  delete present.key;
  return present;
}

export function relativeName(name: string, zone: string): string {
  if (name === zone) return '@';
  // What still ends in the zone's name would be taken for a full one.
  const relative = name.slice(0, -zone.length - 1);
  return isWithin(relative, zone) ? `${name}.` : relative;
}

function addHandMade({ document, report }: Plan, zone: Zone, records: readonly FileRecord[]): void {
  const keyOf = (record: ResourceRecord): string =>
    record.type === RecordType.SOA ? 'SOA' : formatRecord({ ...record, ttlSeconds: 0 });
  const entries = zone.records ?? [];
  const present = new Map(
    readHandMade(zone, document.zones).flatMap((read, index) =>
      read.ok ? [[keyOf(read.record), { ...read, index }] as const] : [],
    ),
  );
  const added = new Set<string>();
  for (const record of records) {
    const key = keyOf(record);
    const twin = present.get(key);
    if (added.has(key)) continue;
    added.add(key);
    // An SOA that differs only in its serial is the same one, as Leasehold served it.
    const text = (each: ResourceRecord): string => formatRecord(each).replace(/^(\S+ \d+ SOA \S+ \S+) \d+/, '$1');
    if (twin && text(twin.record) === text(record)) continue;
    const entry = {
      name: relativeName(record.name, zone.name),
      type: typeName(record.type),
      data: formatData(record),
      ttlSeconds: record.ttlSeconds,
    };
    entries[twin?.index ?? entries.length] = report.from(record.place, { ...entries[twin?.index ?? -1], ...entry });
  }
  if (entries.length > 0) zone.records = entries;
}

/** All of them together, since a PTR is its client's if the name that it points to is. */
export function readZoneFiles(plan: Plan, files: readonly SourceFile[]): void {
  const { report, leases, dynamicNames } = plan;
  const zones: [Zone, FileRecord[]][] = [];
  for (const file of files) {
    const start = { file: file.name, line: 1 };
    report.read(start, () => {
      const { records, apex } = new ZoneReader(plan, file);
      const name = valid(DomainName, apex ?? cannot('the file holds no record'));
      const zone = report.attempt(start, `zone ${name}`, () => builtInZone(plan, name, start));
      const inside = records.filter(
        (record) => isWithin(record.name, name) || report.skip(record.place, record.name, `it is outside ${name}`),
      );
      if (zone) zones.push([zone, withoutDerived(plan, inside)]);
    });
  }

  const all = zones.flatMap(([, records]) => records);
  const owned = new Set(
    all.filter((record) => isOwnerRecord(record) || ownedMarks.has(record.comment)).map(({ name }) => name),
  );
  const pointers = all
    .filter(({ type }) => type === RecordType.PTR)
    .filter((record) => {
      const target = targetOf(record) ?? '';
      return owned.has(target) || leases.at(addressOfPtrName(record.name) ?? '')?.fqdn === target;
    });
  for (const { name } of pointers) owned.add(name);

  for (const [zone, records] of zones) {
    const isOwned = ({ name }: FileRecord): boolean => name !== zone.name && owned.has(name);
    addHandMade(
      plan,
      zone,
      records.filter((record) => !isOwned(record)),
    );
    for (const { place, comment: _, ...record } of records.filter(isOwned)) {
      dynamicNames.set(record.name, [...(dynamicNames.get(record.name) ?? []), record]);
      report.noteOnce('info', place, 'the name belongs to a client or to whoever updated it, and stays theirs');
    }
  }
}
