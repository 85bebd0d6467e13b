/** A zone's hand-made records by name. Each version is made from the last by reading only the records that differ. */
import { isSameValue, listDifference, MAX_ERRORS, type Zone, type ZoneRecord } from '@leasehold/contract';
import { addTo, LayeredMap, type MapEdit, parentName, type Work } from '@leasehold/net';
import { RecordType, type ResourceRecord } from '../record.ts';
import { branchOf, dataOrigin, type ReadRecord, readOwner, readRecord } from './hand-made.ts';
import type { ZoneNames } from './zone-names.ts';

/** When more names than this gain a second record or more, the zone is read anew, which puts them in order for less. */
const MOST_ORDERED = 100;

export type HandMadeRecord = ResourceRecord & { readonly entry: ZoneRecord };
export type Unread = Extract<ReadRecord, { ok: false }> & { readonly entry: ZoneRecord };

const none: readonly HandMadeRecord[] = [];

interface Contents {
  readonly zone: Zone;
  readonly zoneNames: ZoneNames;
  readonly byName: LayeredMap<string, readonly HandMadeRecord[]>;
  /** For each name under the zone's own, how many names under that have records. */
  readonly below: LayeredMap<string, number>;
  readonly cuts: ReadonlySet<string>;
  /** The labels on which the meaning of a dotted name in some record's data rests, and whether each was a branch. */
  readonly asked: ReadonlyMap<string, boolean>;
}

export class RecordTable {
  readonly contents: Contents;
  readonly zoneNames: ZoneNames;
  /** The names under the apex that have NS records. */
  readonly cuts: ReadonlySet<string>;

  constructor(contents: Contents) {
    this.contents = contents;
    this.zoneNames = contents.zoneNames;
    this.cuts = contents.cuts;
  }

  /** In the order of the document. */
  at(name: string): readonly HandMadeRecord[] {
    return this.contents.byName.get(name) ?? none;
  }

  hasBelow(name: string): boolean {
    return this.contents.below.has(name);
  }

  names(): Iterable<string> {
    return this.contents.byName.keys();
  }
}

export interface TableReading {
  readonly table: RecordTable;
  /** The names whose records may differ from those of the earlier table. */
  readonly reread: Iterable<string>;
  /** The records that have a mistake of their own, and are not in the table. */
  readonly unread: readonly Unread[];
}

/** Adds to the count of each name that lies between this one and the apex. */
export function countBelow(counts: MapEdit<string, number>, name: string, apex: string, change: number): void {
  for (let above = parentName(name); change !== 0 && above && above.length > apex.length; above = parentName(above)) {
    addTo(counts, above, change);
  }
}

class TableEdit {
  readonly byName: MapEdit<string, readonly HandMadeRecord[]>;
  readonly below: MapEdit<string, number>;
  readonly cuts: Set<string>;
  readonly touched = new Set<string>();
  readonly #apex: string;

  constructor(apex: string, earlier: Contents | undefined) {
    this.byName = (earlier?.byName ?? new LayeredMap<string, readonly HandMadeRecord[]>()).edit();
    this.below = (earlier?.below ?? new LayeredMap<string, number>()).edit();
    this.cuts = new Set(earlier?.cuts);
    this.#apex = apex;
  }

  at(name: string): readonly HandMadeRecord[] {
    return this.byName.get(name) ?? none;
  }

  add(record: HandMadeRecord): void {
    const { name, type } = record;
    // A list that this edit has made belongs to no earlier table, so it can grow in place.
    const own = this.touched.has(name) ? (this.byName.get(name) as HandMadeRecord[] | undefined) : undefined;
    if (own === undefined) return this.set(name, [...this.at(name), record]);
    own.push(record);
    if (name !== this.#apex && type === RecordType.NS) this.cuts.add(name);
  }

  set(name: string, records: readonly HandMadeRecord[]): void {
    const change = Number(records.length > 0) - Number(this.at(name).length > 0);
    this.byName.set(name, records.length > 0 ? records : undefined);
    this.touched.add(name);
    if (name !== this.#apex && records.some(({ type }) => type === RecordType.NS)) this.cuts.add(name);
    else this.cuts.delete(name);
    countBelow(this.below, name, this.#apex, change);
  }
}

/** Undefined when a record that has stayed may now have another meaning, so that the earlier table is of no use. */
function* readChanges(zone: Zone, zoneNames: ZoneNames, earlier: Contents | undefined): Work<TableReading | undefined> {
  const { name: apex, records = [] } = zone;
  const { gone, come, isReordered } = yield* listDifference(earlier?.zone.records, records);
  if (isReordered) return undefined;
  const edit = new TableEdit(apex, earlier);
  for (const entry of gone) {
    const owner = readOwner(entry, apex);
    if (owner.ok)
      edit.set(
        owner.value,
        edit.at(owner.value).filter((record) => record.entry !== entry),
      );
    yield;
  }

  const branches = new Set(zoneNames.below(apex).map((name) => branchOf(name, apex)));
  const owned: [ZoneRecord, ReturnType<typeof readOwner>][] = [];
  for (const entry of come) {
    const owner = readOwner(entry, apex);
    if (owner.ok) branches.add(branchOf(owner.value, apex));
    yield void owned.push([entry, owner]);
  }
  const isBranch = (label: string): boolean =>
    branches.has(label) || edit.at(`${label}.${apex}`).length > 0 || edit.below.get(`${label}.${apex}`) !== undefined;
  const asked = new Map(earlier?.asked);
  if (asked.entries().some(([label, was]) => isBranch(label) !== was)) return undefined;

  function ask(label: string): boolean {
    asked.set(label, asked.get(label) ?? isBranch(label));
    return asked.get(label) === true;
  }
  const origin = dataOrigin(apex, ask, (name) => zoneNames.hold(name));
  const unread: Unread[] = [];
  for (const [entry, owner] of owned) {
    const read = readRecord(entry, owner, zone, origin);
    if (read.ok) edit.add({ ...read.record, entry });
    // A zone with a mistake is refused, so there is no use in finding them all.
    else if (unread.push({ ...read, entry }) >= MAX_ERRORS) break;
    yield;
  }

  const toOrder = earlier ? [...edit.touched].filter((name) => edit.at(name).length > 1) : [];
  if (toOrder.length > MOST_ORDERED) return undefined;
  for (const name of toOrder) {
    const places = new Map(edit.at(name).map((record) => [record, records.indexOf(record.entry)]));
    yield edit.set(
      name,
      edit.at(name).toSorted((left, right) => (places.get(left) ?? 0) - (places.get(right) ?? 0)),
    );
  }

  const [byName, below] = [yield* edit.byName.finish(), yield* edit.below.finish()];
  const table = new RecordTable({ zone, zoneNames, byName, below, cuts: edit.cuts, asked });
  return { table, reread: edit.touched, unread };
}

function isOfUse({ contents }: RecordTable, zone: Zone, zoneNames: ZoneNames): boolean {
  if (contents.zone.name !== zone.name || contents.zone.ttlSeconds !== zone.ttlSeconds) return false;
  if (contents.zoneNames === zoneNames) return true;
  const restsOnOtherZones = contents.asked.values().some(Boolean);
  return !restsOnOtherZones && isSameValue(contents.zoneNames.below(zone.name), zoneNames.below(zone.name));
}

export function* readTable(zone: Zone, zoneNames: ZoneNames, earlier?: RecordTable): Work<TableReading> {
  const base = earlier && isOfUse(earlier, zone, zoneNames) ? earlier.contents : undefined;
  const changed = base && (yield* readChanges(zone, zoneNames, base));
  if (changed) return changed;
  const whole = yield* readChanges(zone, zoneNames, undefined);
  if (whole === undefined) throw new Error('A zone that is read anew rests on nothing');
  const { table, unread } = whole;
  return { table, unread, reread: [table, earlier].values().flatMap((each) => each?.names() ?? []) };
}
