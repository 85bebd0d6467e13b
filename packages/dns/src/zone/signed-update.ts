/** What a signed update may do to a built-in zone, and what that comes to for each name. */
import type { DerivedRecords } from '../derived.ts';
import { MAX_DATA_BYTES } from '../rdata/text.ts';
import { typeName } from '../rdata/types.ts';
import { RecordClass, RecordType, type ResourceRecord, sameData } from '../record.ts';
import type { Update } from '../update.ts';
import { typeProblem } from './hand-made.ts';
import { applyChange } from './rfc2136.ts';
import type { ZoneView } from './view.ts';

/** Keeps the work of one change small, on a thread that DHCP shares. */
const MAX_RECORDS_AT_A_NAME = 200;
const RECORD_HEADER_BYTES = 12;

export interface NameChange {
  readonly name: string;
  /** What the name answers with, leased records included. */
  readonly before: readonly ResourceRecord[];
  readonly after: readonly ResourceRecord[];
  /** What the zone stores at the name from now on. */
  readonly stored: readonly ResourceRecord[];
  /** A derived record went, so the name no longer follows its lease. */
  readonly supersedes: boolean;
}

export type Plan =
  { readonly ok: true; readonly changes: NameChange[] } | { readonly ok: false; readonly reason: string };

function additionProblem({ type, class: recordClass }: ResourceRecord): string | undefined {
  if (recordClass !== RecordClass.IN) return undefined;
  if (type === RecordType.NS || type === RecordType.DS)
    return `only the configuration may add ${typeName(type)} records`;
  return typeProblem(type);
}

function isTooLarge(records: readonly ResourceRecord[]): boolean {
  const bytes = records.reduce((sum, { data }) => sum + RECORD_HEADER_BYTES + data.length, 0);
  return records.length > MAX_RECORDS_AT_A_NAME || bytes > MAX_DATA_BYTES;
}

function isUnchanged(before: readonly ResourceRecord[], after: readonly ResourceRecord[]): boolean {
  const isKept = (old: ResourceRecord): boolean =>
    after.some((record) => sameData(record, old) && record.ttlSeconds === old.ttlSeconds);
  return before.length === after.length && before.every(isKept);
}

/** Changes nothing: an update is applied whole or not at all (RFC 2136 §3.7). */
export function planUpdate(view: ZoneView, derivedRecords: DerivedRecords, update: Update): Plan {
  const changes: NameChange[] = [];
  for (const [name, requested] of Map.groupBy(update.changes, (change) => change.name)) {
    if (view.isFixed(name)) return { ok: false, reason: `${name} is set in the configuration` };

    const before = view.at(name);
    let after = before;
    for (const change of requested) {
      after = applyChange(after, change);
      const reason = isTooLarge(after) ? `${name} would hold too much` : additionProblem(change);
      if (reason !== undefined) return { ok: false, reason };
    }
    if (isUnchanged(before, after)) continue;

    const derived = derivedRecords.at(name);
    const others = after.filter((record) => !derived.some((twin) => sameData(twin, record)));
    const supersedes = after.length - others.length < derived.length;
    changes.push({ name, before, after, stored: supersedes ? after : others, supersedes });
  }
  return { ok: true, changes };
}
