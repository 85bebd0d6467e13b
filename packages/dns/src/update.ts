/** The UPDATE message as a value, and its verbs as RFC 2136 names them. */
import { RecordClass, RecordType, type ResourceRecord } from './record.ts';

export interface Update {
  readonly zone: string;
  readonly prerequisites: readonly ResourceRecord[];
  readonly changes: readonly ResourceRecord[];
}

const noData = new Uint8Array(0);

function dataless(name: string, type: number, recordClass: number): ResourceRecord {
  return { name, type, class: recordClass, ttlSeconds: 0, data: noData };
}

/** §2.4.1 */
export function rrsetExists(name: string, type: number): ResourceRecord {
  return dataless(name, type, RecordClass.ANY);
}

/** §2.4.2: the RRset is exactly these records. */
export function rrsetEquals(records: readonly ResourceRecord[]): ResourceRecord[] {
  return records.map((record) => ({ ...record, ttlSeconds: 0 }));
}

/** §2.4.3 */
export function rrsetDoesNotExist(name: string, type: number): ResourceRecord {
  return dataless(name, type, RecordClass.NONE);
}

/** §2.4.4 */
export function nameIsInUse(name: string): ResourceRecord {
  return dataless(name, RecordType.ANY, RecordClass.ANY);
}

/** §2.4.5 */
export function nameIsNotInUse(name: string): ResourceRecord {
  return dataless(name, RecordType.ANY, RecordClass.NONE);
}

/** §2.5.2. A record is added (§2.5.1) by listing it as it is. */
export function deleteRrset(name: string, type: number): ResourceRecord {
  return dataless(name, type, RecordClass.ANY);
}

/** §2.5.4 */
export function deleteRecord(record: ResourceRecord): ResourceRecord {
  return { ...record, class: RecordClass.NONE, ttlSeconds: 0 };
}
