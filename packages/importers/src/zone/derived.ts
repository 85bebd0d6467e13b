/** The records of Leasehold's own exports that a configuration gives rise to, and that must not become hand-made. */
import { addressOfPtrName, addressOfRecord, type Zone, zoneMarks } from '@leasehold/contract';
import { readOwner, targetOf } from '@leasehold/dns';
import type { Plan } from '../plan.ts';
import type { FileRecord } from './records.ts';

/** The address and the name of each record that has `ptr`. */
function pointersAskedFor(zones: readonly Zone[]): Set<string> {
  const pairs = zones.flatMap(({ name, records = [] }) =>
    records.flatMap((entry) => {
      const owner = entry.ptr ? readOwner(entry, name) : undefined;
      return owner?.ok ? `${addressOfRecord(entry)} ${owner.value}` : [];
    }),
  );
  return new Set(pairs);
}

export function withoutDerived({ document, report }: Plan, records: readonly FileRecord[]): FileRecord[] {
  const marks = new Set<string | undefined>(Object.values(zoneMarks));
  const handMadeNames = new Set(records.filter(({ comment }) => !marks.has(comment)).map(({ name }) => name));
  let pointers: Set<string> | undefined;

  return records.filter((record) => {
    const { name, comment, place } = record;
    if (comment === zoneMarks['address-record'])
      return !(pointers ??= pointersAskedFor(document.zones)).has(`${addressOfPtrName(name)} ${targetOf(record)}`);
    if (comment === zoneMarks['static-host'] && handMadeNames.has(name)) {
      report.noteOnce('info', place, "this address is served by its static host's entry, and not from the zone file");
      return false;
    }
    return comment !== zoneMarks.automatic;
  });
}
