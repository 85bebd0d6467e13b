/** The PTRs that hand-made A and AAAA records ask for with `ptr`. Each version is made from the last by what differs. */
import {
  changedVersions,
  DEFAULT_ZONE_TTL_SECONDS,
  listDifference,
  ReverseZones,
  reverseLayoutOf,
  type Zone,
  type ZoneRecord,
} from '@leasehold/contract';
import { LayeredMap, type Work } from '@leasehold/net';
import { RecordClass, RecordType, type ResourceRecord } from '../record.ts';
import { Writer } from '../wire/writer.ts';
import { readOwner } from './hand-made.ts';
import { countBelow } from './record-table.ts';

export interface Pointer extends ResourceRecord {
  /** The full name of the A or AAAA record. */
  readonly target: string;
  /** The zone that has that record. */
  readonly fromZone: string;
}

/** Those of one reverse zone. */
export interface PointerTable {
  /** In the order of their targets. A name and an address that two zones both have are there twice. */
  readonly byName: LayeredMap<string, readonly Pointer[]>;
  /** For each name under the zone's own, how many names under that have pointers. */
  readonly below: LayeredMap<string, number>;
}

export const noPointers: PointerTable = { byName: new LayeredMap(), below: new LayeredMap() };

export interface PointerChange {
  /** By reverse zone. */
  readonly tables: ReadonlyMap<string, PointerTable>;
  /** By reverse zone, the names whose pointers may differ. */
  readonly touched: ReadonlyMap<string, Iterable<string>>;
}

/** The PTR of one of the zone's records, at that name. */
function pointerOf(entry: ZoneRecord, zone: Zone, name: string): Pointer | undefined {
  const owner = readOwner(entry, zone.name);
  if (!owner.ok) return undefined;
  return {
    name,
    type: RecordType.PTR,
    class: RecordClass.IN,
    ttlSeconds: entry.ttlSeconds ?? zone.ttlSeconds ?? DEFAULT_ZONE_TTL_SECONDS,
    data: new Writer().name(owner.value).copy(),
    target: owner.value,
    fromZone: zone.name,
  };
}

/** What a change does at one name. */
interface NameEdit {
  readonly gone: Set<string>;
  readonly come: Pointer[];
}

/** A zone has one record for a name and an address, so this tells a pointer from the others at its name. */
function keyOf({ target, fromZone }: Pointer): string {
  return `${target} ${fromZone}`;
}

function* editTable(apex: string, table: PointerTable, edits: ReadonlyMap<string, NameEdit>): Work<PointerTable> {
  const [byName, below] = [table.byName.edit(), table.below.edit()];
  for (const [name, { gone, come }] of edits) {
    const before = byName.get(name) ?? [];
    const after = before.filter((pointer) => !gone.has(keyOf(pointer))).concat(come);
    after.sort((left, right) => (keyOf(left) < keyOf(right) ? -1 : 1));
    byName.set(name, after.length > 0 ? after : undefined);
    yield countBelow(below, name, apex, Number(after.length > 0) - Number(before.length > 0));
  }
  return { byName: yield* byName.finish(), below: yield* below.finish() };
}

/** `tables` are those of the zones `before`. */
export function* changePointers(
  tables: PointerChange['tables'],
  before: readonly Zone[],
  after: readonly Zone[],
): Work<PointerChange> {
  // When reverse zones come or go, any pointer may have another place, so all are placed anew.
  const isAnew = reverseLayoutOf(before) !== reverseLayoutOf(after);
  const edits = new Map<string, Map<string, NameEdit>>();
  let reverse: ReverseZones | undefined;

  function note(entry: ZoneRecord, zone: Zone, way: 'gone' | 'come'): void {
    const place = entry.ptr ? (reverse ??= new ReverseZones(after)).placeOf(entry) : undefined;
    if (typeof place !== 'object') return;
    const pointer = pointerOf(entry, zone, place.name);
    if (pointer === undefined) return;
    const names = edits.get(place.zone) ?? new Map<string, NameEdit>();
    const edit = names.get(pointer.name) ?? { gone: new Set(), come: [] };
    edits.set(place.zone, names.set(pointer.name, edit));
    if (way === 'gone') edit.gone.add(keyOf(pointer));
    else edit.come.push(pointer);
  }

  for (const { before: old, after: now } of yield* changedVersions(isAnew ? [] : before, after, ({ name }) => name)) {
    const { gone, come } =
      old?.ttlSeconds === now?.ttlSeconds
        ? yield* listDifference(old?.records, now?.records)
        : { gone: old?.records ?? [], come: now?.records ?? [] };
    if (old) for (const entry of gone) yield note(entry, old, 'gone');
    if (now) for (const entry of come) yield note(entry, now, 'come');
  }

  const edited = new Map(isAnew ? [] : tables);
  const touched = new Map<string, Iterable<string>>();
  for (const [zone, names] of edits) edited.set(zone, yield* editTable(zone, edited.get(zone) ?? noPointers, names));
  for (const zone of new Set([...edits.keys(), ...(isAnew ? tables.keys() : [])])) {
    const lists = [edits.get(zone), isAnew ? tables.get(zone)?.byName : undefined];
    touched.set(
      zone,
      lists.values().flatMap((list) => list?.keys() ?? []),
    );
  }
  return { tables: edited, touched };
}
