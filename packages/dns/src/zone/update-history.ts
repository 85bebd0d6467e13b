/** What a signed update leaves in the audit log and in the timelines of its names. */
import type { Journal } from '@leasehold/contract';
import { formatData } from '../rdata/text.ts';
import { typeName } from '../rdata/types.ts';
import { type ResourceRecord, sameData } from '../record.ts';
import type { NameChange } from './signed-update.ts';

/** An update may hold tens of kilobytes, and these entries are kept for months. */
const LONGEST_DATA = 100;
const MOST_LISTED = 10;

export interface Updater {
  readonly keyName: string;
  readonly address: string | null;
}

function firstFew<Item>(items: readonly Item[], describe: (item: Item) => string, separator: string): string {
  const listed = items.slice(0, MOST_LISTED).map(describe).join(separator);
  return items.length > MOST_LISTED ? `${listed} and ${items.length - MOST_LISTED} more` : listed;
}

function describeRecord(record: ResourceRecord): string {
  const data = formatData(record);
  return `${typeName(record.type)} ${data.length > LONGEST_DATA ? `${data.slice(0, LONGEST_DATA)}…` : data}`;
}

export function describeRecords(records: readonly ResourceRecord[]): string {
  return firstFew(records, describeRecord, ', ');
}

function without(records: readonly ResourceRecord[], others: readonly ResourceRecord[]): ResourceRecord[] {
  return records.filter((record) => !others.some((other) => sameData(other, record)));
}

function describeChange({ before, after }: NameChange): string {
  const [deleted, added] = [without(before, after), without(after, before)];
  const parts = [
    deleted.length > 0 && `deleted ${describeRecords(deleted)}`,
    added.length > 0 && `added ${describeRecords(added)}`,
  ];
  return parts.filter(Boolean).join(' and ') || 'changed a TTL';
}

/** The entries join the update's own transaction. An update that changes nothing leaves none. */
export function recordUpdate(
  journal: Journal,
  zone: string,
  changes: readonly NameChange[],
  { keyName, address }: Updater,
  at: number,
): void {
  if (changes.length === 0) return;
  for (const change of changes) {
    const kind = change.before.length === 0 ? 'given' : change.after.length === 0 ? 'removed' : 'moved';
    const detail = `An update signed with the key ${keyName} ${describeChange(change)}.`;
    journal.append('nameEvents', { fqdn: change.name, at, kind, detail, mac: null, address: null });
  }
  const detail = firstFew(changes, (change) => `${change.name}: ${describeChange(change)}`, '; ');
  const target = `/zones/${zone}`;
  journal.append('auditEntries', { at, by: `key:${keyName}`, address, action: 'signedUpdate', target, detail });
}
