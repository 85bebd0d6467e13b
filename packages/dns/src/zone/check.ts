import { type Config, type Finding, finding, isExternal, type Zone, type ZoneRecord } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import { typeName } from '../rdata/types.ts';
import { targetOf } from '../rdata/wire.ts';
import { isAddressRecord, ofType, RecordType, type ResourceRecord, sameData } from '../record.ts';
import { MAX_ZONE_NAME_LENGTH } from './automatic.ts';
import { cutAbove, findCuts } from './compile.ts';
import { readHandMade } from './hand-made.ts';

type Mistake = readonly [field: keyof ZoneRecord, message: string];

interface Surroundings {
  readonly zone: string;
  readonly byName: ReadonlyMap<string, readonly ResourceRecord[]>;
  readonly cuts: ReadonlySet<string>;
  readonly zonesBelow: readonly string[];
}

function checkNeighbours(record: ResourceRecord, { zone, byName }: Surroundings): Mistake | undefined {
  const { name, type } = record;
  const all = byName.get(name) ?? [];
  const earlier = all.slice(0, all.indexOf(record));
  if (earlier.some((other) => sameData(other, record)))
    return ['data', `${name} already has this ${typeName(type)} record`];

  if (type === RecordType.SOA && name !== zone) return ['name', 'an SOA record can stand only at the zone itself, "@"'];
  if (type === RecordType.SOA && ofType(earlier, type).length > 0)
    return ['type', 'the zone already has an SOA record'];

  // RFC 2181 §10.1
  if (type === RecordType.CNAME && name === zone)
    return ['name', 'the zone itself cannot be a CNAME; give it an A record'];
  if (earlier[0] && (type === RecordType.CNAME || earlier[0].type === RecordType.CNAME)) {
    return ['name', `${name} already has a record of type ${typeName(earlier[0].type)}, and a CNAME must stand alone`];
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

function checkTarget(record: ResourceRecord, { zone, byName, cuts, zonesBelow }: Surroundings): Mistake | undefined {
  const target = targetOf(record);
  if (record.type === RecordType.CNAME && target === record.name)
    return ['data', `${target} cannot be an alias of itself`];
  if (record.type !== RecordType.NS || target === undefined) return undefined;

  // RFC 4592 §4.2
  if (record.name.startsWith('*.')) return ['name', 'a wildcard cannot have NS records'];
  // Without that address nobody could find the server, and a secondary refuses the zone.
  const isElsewhere = cutAbove(cuts, target) !== undefined || zonesBelow.some((inner) => isWithin(target, inner));
  const needsAddress = isWithin(target, record.name) && (record.name !== zone || !isElsewhere);
  if (needsAddress && !byName.get(target)?.some(isAddressRecord)) {
    return ['data', `the name server ${target} needs an A or AAAA record in this zone; add that first`];
  }
  return undefined;
}

function checkZone(zone: Zone, zoneIndex: number, zones: readonly Zone[]): Finding[] {
  if (zone.name.length > MAX_ZONE_NAME_LENGTH) {
    return [
      finding(['zones', zoneIndex, 'name'], `a built-in zone's name has at most ${MAX_ZONE_NAME_LENGTH} characters`),
    ];
  }
  const results = readHandMade(zone, zones);
  const records = results.flatMap((read) => (read.ok ? [read.record] : []));
  const around: Surroundings = {
    zone: zone.name,
    byName: Map.groupBy(records, (record) => record.name),
    cuts: findCuts(zone.name, records),
    zonesBelow: zones.map(({ name }) => name).filter((name) => name !== zone.name && isWithin(name, zone.name)),
  };
  return results.flatMap((read, index) => {
    const mistake: Mistake | undefined = read.ok
      ? (checkNeighbours(read.record, around) ?? checkReach(read.record, around) ?? checkTarget(read.record, around))
      : [read.field, read.reason];
    return mistake ? [finding(['zones', zoneIndex, 'records', index, mistake[0]], mistake[1])] : [];
  });
}

/** The mistakes in the records of built-in zones. Each is an error. */
export function checkZoneRecords({ zones }: Pick<Config, 'zones'>): Finding[] {
  return zones.flatMap((zone, index) => (isExternal(zone) ? [] : checkZone(zone, index, zones)));
}
