/** From the records that an admin typed to the records that they mean. */
import { DEFAULT_ZONE_TTL_SECONDS, type Zone, type ZoneRecord } from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import { parsed } from '../malformed.ts';
import { type Origin, parseName } from '../rdata/name-text.ts';
import { parseData } from '../rdata/text.ts';
import { parseType } from '../rdata/types.ts';
import { isMetaType, RecordClass, RecordType, type ResourceRecord } from '../record.ts';

export type ReadRecord =
  | { readonly ok: true; readonly record: ResourceRecord }
  | { readonly ok: false; readonly field: keyof ZoneRecord; readonly reason: string };

/** Why a built-in zone cannot hold records of this type, if it cannot. */
export function typeProblem(type: number): string | undefined {
  if (isMetaType(type)) return 'this type belongs to messages, and cannot stand in a zone';
  return type === RecordType.DNAME ? 'DNAME records are not served; use a CNAME for each name' : undefined;
}

function ownerOrigin(zone: string): Origin {
  return { zone, isFull: (name) => isWithin(name, zone) };
}

function lastLabel(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/**
 * People leave out the final dot. So a dotted name in data is taken as full, unless it ends in a label
 * that the configuration has directly under this zone, as `ns.lab` does beside a record `lab`.
 */
function dataOrigin(zone: string, owners: readonly string[], zoneNames: readonly string[]): Origin {
  const below = [...owners, ...zoneNames].filter((name) => name !== zone && isWithin(name, zone));
  const branches = new Set(below.map((name) => lastLabel(name.slice(0, -zone.length - 1))));
  return {
    zone,
    isFull(name) {
      if (!name.includes('.')) return false;
      return zoneNames.some((other) => isWithin(name, other)) || !branches.has(lastLabel(name));
    },
  };
}

function readRecord(entry: ZoneRecord, name: string, zone: Zone, origin: Origin): ReadRecord {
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
  const entries = (zone.records ?? []).map((entry) => ({
    entry,
    owner: parsed(() => parseName(entry.name, ownerOrigin(zone.name))),
  }));
  const owners = entries.flatMap(({ owner }) => (owner.ok ? [owner.value] : []));
  const zoneNames = zones.map(({ name }) => name);
  const origin = dataOrigin(zone.name, owners, zoneNames);
  return entries.map(({ entry, owner }) =>
    owner.ok ? readRecord(entry, owner.value, zone, origin) : { ok: false, field: 'name', reason: owner.reason },
  );
}
