/** Warns of the records whose `ptr` can have no effect. */
import { type Findings, MAX_WARNINGS } from './findings.ts';
import { type PtrPlace, ReverseZones, reverseLayoutOf, reverseZonesOf } from './record-ptr.ts';
import type { Zone, ZoneRecord } from './zone.ts';

/** A record is read again only when a reverse zone has come or gone. */
const places = new WeakMap<ZoneRecord, { layout: string; place: PtrPlace }>();
/** A zone is looked through again only when it or a reverse zone has changed. The reasons are by index. */
const known = new WeakMap<Zone, { reverseZones: readonly Zone[]; reasons: ReadonlyMap<number, string> }>();
/** While the reverse zones stay as they are, this stays the same list, so that one comparison serves for all zones. */
const knownReverse = new WeakMap<Zone, readonly Zone[]>();

const noZones: readonly Zone[] = [];

function sharedReverseZones(zones: readonly Zone[]): readonly Zone[] {
  const found = reverseZonesOf(zones);
  if (found[0] === undefined) return noZones;
  const earlier = knownReverse.get(found[0]);
  if (earlier?.length === found.length && earlier.every((zone, index) => zone === found[index])) return earlier;
  knownReverse.set(found[0], found);
  return found;
}

export function checkPtrs(zones: readonly Zone[], findings: Findings): void {
  const reverseZones = sharedReverseZones(zones);
  const layout = reverseLayoutOf(reverseZones);
  let reverse: ReverseZones | undefined;

  function obstacleTo(record: ZoneRecord): string | undefined {
    reverse ??= new ReverseZones(reverseZones);
    const earlier = places.get(record);
    if (earlier?.layout === layout) return reverse.obstacleAt(earlier.place);
    const place = reverse.placeOf(record);
    places.set(record, { layout, place });
    return reverse.obstacleAt(place);
  }

  function reasonsIn(zone: Zone): ReadonlyMap<number, string> {
    const earlier = known.get(zone);
    if (earlier?.reverseZones === reverseZones) return earlier.reasons;
    const reasons = new Map<number, string>();
    zone.records?.forEach((record, index) => {
      const reason = record.ptr && reasons.size <= MAX_WARNINGS ? obstacleTo(record) : undefined;
      if (reason !== undefined) reasons.set(index, reason);
    });
    known.set(zone, { reverseZones, reasons });
    return reasons;
  }

  for (const [zoneIndex, zone] of zones.entries()) {
    for (const [index, reason] of reasonsIn(zone)) {
      findings.warn(['zones', zoneIndex, 'records', index, 'ptr'], `this record's PTR is not served: ${reason}`);
    }
  }
}
