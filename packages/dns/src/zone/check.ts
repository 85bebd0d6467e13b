import {
  type Config,
  type Finding,
  finding,
  isExternal,
  isSameValue,
  MAX_ERRORS,
  type Zone,
  type ZoneRecord,
} from '@leasehold/contract';
import { atOnce, isWithin } from '@leasehold/net';
import { typeName } from '../rdata/types.ts';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, RecordType, type ResourceRecord, sameData } from '../record.ts';
import { MAX_ZONE_NAME_LENGTH } from './automatic.ts';
import { cutAbove } from './compile.ts';
import { checkGrantedTypes } from './grants.ts';
import { type RecordTable, readTable } from './record-table.ts';
import { type ZoneNames, zoneNamesOf } from './zone-names.ts';

/** The records of each version of a zone that has no mistake, from which the next version's are read. */
const soundTables = new WeakMap<Zone, RecordTable>();

type Mistake = readonly [field: keyof ZoneRecord, message: string];

interface Surroundings {
  readonly zone: string;
  readonly table: RecordTable;
  readonly cuts: ReadonlySet<string>;
  readonly zonesBelow: readonly string[];
}

/** The records of one name that have been checked so far. */
class EarlierRecords {
  first: ResourceRecord | undefined;
  hasSoa = false;
  readonly #keys = new Set<string>();

  static #keyOf({ type, data }: ResourceRecord): string {
    return `${type} ${Buffer.from(data).toString('latin1')}`;
  }

  has(record: ResourceRecord): boolean {
    return this.first !== undefined && (sameData(this.first, record) || this.#keys.has(EarlierRecords.#keyOf(record)));
  }

  add(record: ResourceRecord): void {
    if (this.first === undefined) this.first = record;
    else this.#keys.add(EarlierRecords.#keyOf(record));
    this.hasSoa ||= record.type === RecordType.SOA;
  }
}

function checkNeighbours(record: ResourceRecord, earlier: EarlierRecords, zone: string): Mistake | undefined {
  const { name, type } = record;
  const { first } = earlier;
  if (earlier.has(record)) return ['data', `${name} already has this ${typeName(type)} record`];

  if (type === RecordType.SOA && name !== zone) return ['name', 'an SOA record can stand only at the zone itself, "@"'];
  if (type === RecordType.SOA && earlier.hasSoa) return ['type', 'the zone already has an SOA record'];

  // RFC 2181 §10.1
  if (type === RecordType.CNAME && name === zone)
    return ['name', 'the zone itself cannot be a CNAME; give it an A record'];
  if (first && (type === RecordType.CNAME || first.type === RecordType.CNAME)) {
    return ['name', `${name} already has a record of type ${typeName(first.type)}, and a CNAME must stand alone`];
  }
  return undefined;
}

/** A record that no query could reach. */
function checkReach(record: ResourceRecord, { cuts, zonesBelow }: Surroundings): Mistake | undefined {
  const { name, type } = record;
  const cut = cutAbove(cuts, name);
  if (cut !== undefined) {
    const isDelegation = name === cut && (type === RecordType.NS || type === RecordType.DS);
    if (isDelegation || isAddressRecord(record)) return undefined;
    return ['name', `${cut} is delegated by its NS records, so this record would never be served`];
  }
  if (type === RecordType.DS) return ['type', 'a DS record can stand only beside the NS records of a delegation'];
  const inner = zonesBelow.find((zone) => isWithin(name, zone));
  return inner === undefined ? undefined : ['name', `${name} belongs to the zone ${inner}; put the record there`];
}

function checkTarget(record: ResourceRecord, { zone, table, cuts, zonesBelow }: Surroundings): Mistake | undefined {
  const target = targetOf(record);
  if (record.type === RecordType.CNAME && target === record.name)
    return ['data', `${target} cannot be an alias of itself`];
  if (record.type !== RecordType.NS || target === undefined) return undefined;

  // RFC 4592 §4.2
  if (record.name.startsWith('*.')) return ['name', 'a wildcard cannot have NS records'];
  // Without that address nobody could find the server, and a secondary refuses the zone.
  const isElsewhere = cutAbove(cuts, target) !== undefined || zonesBelow.some((inner) => isWithin(target, inner));
  const needsAddress = isWithin(target, record.name) && (record.name !== zone || !isElsewhere);
  if (needsAddress && !table.at(target).some(isAddressRecord)) {
    return ['data', `the name server ${target} needs an A or AAAA record in this zone; add that first`];
  }
  return undefined;
}

/** Only the records at names that have changed can have a new mistake, and the name servers that may need those. */
function checkZone(zone: Zone, zoneIndex: number, zoneNames: ZoneNames, earlier: Zone | undefined): Finding[] {
  if (zone.name.length > MAX_ZONE_NAME_LENGTH) {
    return [
      finding(['zones', zoneIndex, 'name'], `a built-in zone's name has at most ${MAX_ZONE_NAME_LENGTH} characters`),
    ];
  }
  const known = earlier && soundTables.get(earlier);
  const { table, reread, unread } = atOnce(readTable(zone, zoneNames, known));
  const names = known && isSameValue([...known.cuts], [...table.cuts]) ? reread : table.names();
  const around: Surroundings = { zone: zone.name, table, cuts: table.cuts, zonesBelow: zoneNames.below(zone.name) };
  const mistakes = new Map<ZoneRecord, Mistake>(unread.map(({ entry, field, reason }) => [entry, [field, reason]]));
  for (const name of new Set([...names, zone.name, ...table.cuts])) {
    const earlierRecords = new EarlierRecords();
    for (const record of table.at(name)) {
      if (mistakes.size >= MAX_ERRORS) break;
      const mistake =
        checkNeighbours(record, earlierRecords, zone.name) ?? checkReach(record, around) ?? checkTarget(record, around);
      if (mistake) mistakes.set(record.entry, mistake);
      earlierRecords.add(record);
    }
  }
  if (mistakes.size === 0) soundTables.set(zone, table);
  return (mistakes.size === 0 ? [] : (zone.records ?? [])).flatMap((entry, index) => {
    const mistake = mistakes.get(entry);
    return mistake ? [finding(['zones', zoneIndex, 'records', index, mistake[0]], mistake[1])] : [];
  });
}

/** The mistakes in the records of built-in zones. Each is an error. `earlier` is a document that has none. */
export function checkZoneRecords(
  { zones }: Pick<Config, 'zones'>,
  { earlier }: { readonly earlier?: Pick<Config, 'zones'> | undefined } = {},
): Finding[] {
  if (zones === earlier?.zones) return [];
  const zoneNames = zoneNamesOf(zones, earlier?.zones);
  const byName = new Map(earlier?.zones.map((zone) => [zone.name, zone]));
  const findings: Finding[] = [];
  for (const [index, zone] of zones.entries()) {
    findings.push(...checkGrantedTypes(zone, index));
    if (isExternal(zone) || soundTables.get(zone)?.zoneNames === zoneNames) continue;
    if (findings.push(...checkZone(zone, index, zoneNames, byName.get(zone.name))) >= MAX_ERRORS) break;
  }
  return findings;
}
