/** The steps of RFC 2136 §3, apart from where records are kept. */
import { isMetaType, ofType, Rcode, RecordClass, RecordType, type ResourceRecord, sameData } from '../record.ts';

export interface UpdateTarget {
  contains(name: string): boolean;
  at(name: string): readonly ResourceRecord[];
}

function includes(records: readonly ResourceRecord[], wanted: ResourceRecord): boolean {
  return records.some((record) => sameData(record, wanted));
}

/** §3.2.1 and §3.2.2 */
function checkExistence(prerequisite: ResourceRecord, records: readonly ResourceRecord[]): number {
  if (prerequisite.data.length > 0) return Rcode.FORMERR;
  const anyType = prerequisite.type === RecordType.ANY;
  const exists = anyType ? records.length > 0 : records.some(({ type }) => type === prerequisite.type);
  if (exists === (prerequisite.class === RecordClass.ANY)) return Rcode.NOERROR;
  if (exists) return anyType ? Rcode.YXDOMAIN : Rcode.YXRRSET;
  return anyType ? Rcode.NXDOMAIN : Rcode.NXRRSET;
}

/** §3.2.3: each RRset named must be exactly the records given. */
function checkValues(wanted: readonly ResourceRecord[], zone: UpdateTarget): number {
  for (const [name, given] of Map.groupBy(wanted, (record) => record.name)) {
    const held = zone.at(name).filter((record) => given.some(({ type }) => type === record.type));
    const isSameSet =
      given.every((record) => includes(held, record)) && held.every((record) => includes(given, record));
    if (!isSameSet) return Rcode.NXRRSET;
  }
  return Rcode.NOERROR;
}

/** §3.2.5 */
export function checkPrerequisites(prerequisites: readonly ResourceRecord[], zone: UpdateTarget): number {
  const values: ResourceRecord[] = [];
  for (const prerequisite of prerequisites) {
    if (prerequisite.ttlSeconds !== 0) return Rcode.FORMERR;
    if (!zone.contains(prerequisite.name)) return Rcode.NOTZONE;
    if (prerequisite.class === RecordClass.IN) {
      values.push(prerequisite);
      continue;
    }
    if (prerequisite.class !== RecordClass.ANY && prerequisite.class !== RecordClass.NONE) return Rcode.FORMERR;
    const rcode = checkExistence(prerequisite, zone.at(prerequisite.name));
    if (rcode !== Rcode.NOERROR) return rcode;
  }
  return values.length === 0 ? Rcode.NOERROR : checkValues(values, zone);
}

function isWellFormed(change: ResourceRecord): boolean {
  if (change.class === RecordClass.IN) return !isMetaType(change.type);
  if (change.ttlSeconds !== 0) return false;
  if (change.class === RecordClass.NONE) return !isMetaType(change.type);
  const isDeletable = change.type === RecordType.ANY || !isMetaType(change.type);
  return change.class === RecordClass.ANY && change.data.length === 0 && isDeletable;
}

/** §3.4.1.3 */
export function prescan(changes: readonly ResourceRecord[], zone: UpdateTarget): number {
  for (const change of changes) {
    if (!zone.contains(change.name)) return Rcode.NOTZONE;
    if (!isWellFormed(change)) return Rcode.FORMERR;
  }
  return Rcode.NOERROR;
}

/** Whether the change deletes the record, or replaces it with an equal one. */
export function displaces(change: ResourceRecord, record: ResourceRecord): boolean {
  if (change.class !== RecordClass.ANY) return sameData(change, record);
  return change.type === RecordType.ANY || change.type === record.type;
}

/** §3.4.2.7, for the records of one name that is not the apex. */
export function applyChange(records: readonly ResourceRecord[], change: ResourceRecord): readonly ResourceRecord[] {
  const kept = records.filter((record) => !displaces(change, record));
  if (change.class !== RecordClass.IN) return kept;

  // §3.4.2.2: an alias and other data never join each other; the newcomer is ignored.
  const aliases = ofType(records, RecordType.CNAME).length;
  if (change.type === RecordType.CNAME ? aliases < records.length : aliases > 0) return records;
  if (change.type === RecordType.SOA) return records;

  // RFC 2181 §8 for a TTL with its top bit set, and §5.2 for giving it to the whole RRset.
  const ttlSeconds = change.ttlSeconds > 0x7f_ff_ff_ff ? 0 : change.ttlSeconds;
  const joined = change.type === RecordType.CNAME ? [change] : [...kept, change];
  return joined.map((record) => (record.type === change.type ? { ...record, ttlSeconds } : record));
}
