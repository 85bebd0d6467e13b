/** Whether a limited token may make a change. It goes by the entries that differ, whichever route proposed them. */
import {
  addressOfRecord,
  type Config,
  fullRecordName,
  type Reservation,
  ZoneMap,
  type ZoneRecord,
} from '@leasehold/contract';
import { isWithin } from '@leasehold/net';
import type { StoredEntry } from '@leasehold/store';
import type { Reach } from '../../http/reach.ts';
import { entryChanges } from '../entries/diff.ts';
import { kindNamed, labelOf } from '../entries/kinds.ts';
import type { Plan } from '../entries/plan.ts';
import { storedValue } from '../entries/stored-document.ts';
import { type Objection, type ReservationJudge, reservationJudge } from './reservation-bounds.ts';

export const ONLY_ITS_OWN: Objection = {
  field: '',
  message: 'a limited token changes only the reservations of its subnets and the records of its zones',
};

/** A record at or under the name of a more specific zone delegates that zone, or is its glue. */
function judgePlace(reach: Reach, zone: string, record: ZoneRecord): Objection | undefined {
  const name = fullRecordName(record.name, zone);
  if (!isWithin(name, zone) || reach.hasName(name)) return undefined;
  return { field: 'name', message: `${name} is in none of this token's zones` };
}

/** The PTR of an address goes with its subnet, as that of a static host does. */
function judgePtr(reach: Reach, zones: ZoneMap, record: ZoneRecord): Objection | undefined {
  const address = record.ptr ? addressOfRecord(record) : undefined;
  if (address === undefined || reach.hasAddress(address)) return undefined;
  if (reach.hasZone(zones.forAddress(address)?.name ?? '')) return undefined;
  return { field: 'ptr', message: `this token has neither the subnet nor the reverse zone of ${address}` };
}

function about(row: StoredEntry, parent: string | undefined, { field, message }: Objection): Objection {
  const label = labelOf(kindNamed(row.kind), storedValue(row));
  return { field, message: `${message} (the ${label})`, entry: { id: row.key, parent } };
}

/** `config` is the document in force, in which `reach` was worked out. */
export function objectionTo(plan: Plan, config: Config, reach: Reach): Objection | undefined {
  const isOwn = entryChanges(plan, plan.holders).every(({ kind, parent }) => {
    if (parent === null) return false;
    return kind === 'reservation' ? reach.hasSubnet(parent) : kind === 'record' && reach.hasZone(parent);
  });
  if (!isOwn) return ONLY_ITS_OWN;

  const parents = new Map(plan.holders.map(({ id, key }) => [id, key]));
  const ended = new Map(plan.ended.map((row) => [row.id, row]));
  const zones = new ZoneMap(config.zones);
  const judges = new Map<string, ReservationJudge>();

  function judgeOf(name: string): ReservationJudge | undefined {
    const subnet = judges.has(name) ? undefined : reach.subnets.find((each) => each.name === name);
    if (subnet) judges.set(name, reservationJudge(config, reach, subnet));
    return judges.get(name);
  }

  function judgeBegun(row: StoredEntry): Objection | undefined {
    const parent = parents.get(row.parentId) ?? '';
    if (row.kind === 'record') {
      const record = storedValue(row) as ZoneRecord;
      return judgePlace(reach, parent, record) ?? judgePtr(reach, zones, record);
    }
    if (row.kind !== 'reservation') return undefined;
    const before = ended.get(row.id);
    return judgeOf(parent)?.(before && (storedValue(before) as Reservation), storedValue(row) as Reservation);
  }

  for (const row of plan.begun) {
    // A row is also written again when it only makes room for another.
    if (ended.get(row.id)?.value !== row.value) {
      const objection = judgeBegun(row);
      if (objection) return about(row, parents.get(row.parentId), objection);
    } else {
      ended.delete(row.id);
    }
  }
  for (const row of ended.values()) {
    if (row.kind !== 'record') continue;
    const objection = judgePlace(reach, parents.get(row.parentId) ?? '', storedValue(row) as ZoneRecord);
    if (objection) return about(row, parents.get(row.parentId), objection);
  }
  return undefined;
}
