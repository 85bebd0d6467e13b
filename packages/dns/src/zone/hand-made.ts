/** From the records that an admin typed to the records that they mean. */
import { DEFAULT_ZONE_TTL_SECONDS, type Zone, type ZoneRecord } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import { type Parsed, parsed } from '../malformed.ts';
import { type Origin, parseName } from '../rdata/name-text.ts';
import { parseData } from '../rdata/text.ts';
import { parseType } from '../rdata/types.ts';
import { isMetaType, RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { ZoneNames } from './zone-names.ts';

export type ReadRecord =
  | { readonly ok: true; readonly record: ResourceRecord }
  | { readonly ok: false; readonly field: keyof ZoneRecord; readonly reason: string };

/** Why a built-in zone cannot hold records of this type, if it cannot. */
export function typeProblem(type: number): string | undefined {
  if (isMetaType(type)) return 'this type belongs to messages, and cannot stand in a zone';
  return type === RecordType.DNAME ? 'DNAME records are not served; use a CNAME for each name' : undefined;
}

export function readOwner({ name }: ZoneRecord, zone: string): Parsed<string> {
  return parsed(() => parseName(name, { zone, isFull: (each) => isWithin(each, zone) }));
}

function lastLabel(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** The label directly under the zone that leads to the name, if the name is under the zone. */
export function branchOf(name: string, zone: string): string | undefined {
  return name !== zone && isWithin(name, zone) ? lastLabel(name.slice(0, -zone.length - 1)) : undefined;
}

/**
 * People leave out the final dot. So a dotted name in data is taken as full, unless it ends in a label
 * that the configuration has directly under this zone, as `ns.lab` does beside a record `lab`.
 */
export function dataOrigin(
  zone: string,
  isBranch: (label: string) => boolean,
  isInAZone: (name: string) => boolean,
): Origin {
  return { zone, isFull: (name) => name.includes('.') && (!isBranch(lastLabel(name)) || isInAZone(name)) };
}

export function readRecord(entry: ZoneRecord, owner: Parsed<string>, zone: Zone, origin: Origin): ReadRecord {
  if (!owner.ok) return { ok: false, field: 'name', reason: owner.reason };
  const name = owner.value;
  if (!isWithin(name, zone.name)) return { ok: false, field: 'name', reason: `${name}. is outside ${zone.name}` };

  const type = parseType(entry.type);
  if (type === undefined) {
    return {
      ok: false,
      field: 'type',
      reason: `unknown type "${entry.type}"; write any other type by number, as TYPE65`,
    };
  }
  const problem = typeProblem(type);
  if (problem !== undefined) return { ok: false, field: 'type', reason: problem };

  const data = parseData(type, entry.data, origin);
  if (!data.ok) return { ok: false, field: 'data', reason: data.reason };
  const ttlSeconds = entry.ttlSeconds ?? zone.ttlSeconds ?? DEFAULT_ZONE_TTL_SECONDS;
  return { ok: true, record: { name, type, class: RecordClass.IN, ttlSeconds, data: data.value } };
}

/** One result for each of the zone's records, in their order. */
export function readHandMade(zone: Zone, zones: readonly Zone[]): ReadRecord[] {
  const entries = (zone.records ?? []).map((entry) => ({ entry, owner: readOwner(entry, zone.name) }));
  const owners = entries.flatMap(({ owner }) => (owner.ok ? [owner.value] : []));
  const zoneNames = new ZoneNames(zones);
  const branches = new Set([...owners, ...zoneNames.below(zone.name)].map((name) => branchOf(name, zone.name)));
  const origin = dataOrigin(
    zone.name,
    (label) => branches.has(label),
    (name) => zoneNames.hold(name),
  );
  return entries.map(({ entry, owner }) => readRecord(entry, owner, zone, origin));
}
