import type { Journal, UpdatedNameRecord } from '@leasehold/contract';
import { RecordClass, type ResourceRecord } from '../record.ts';
import { NameTable } from './name-table.ts';

function fromRow({ name, records }: UpdatedNameRecord): ResourceRecord[] {
  return records.map(({ type, ttlSeconds, data }) => {
    return { name, type, class: RecordClass.IN, ttlSeconds, data: new Uint8Array(Buffer.from(data, 'base64')) };
  });
}

function toRow(zone: string, name: string, records: readonly ResourceRecord[]): UpdatedNameRecord {
  const stored = records.map(({ type, ttlSeconds, data }) => {
    return { type, ttlSeconds, data: Buffer.from(data).toString('base64') };
  });
  return { name, zone, records: stored };
}

/** The records that signed updates have put in built-in zones. */
export class UpdatedNames {
  /** Updates are checked against this. */
  readonly current = new NameTable();
  /** Queries and transfers see this (RFC 2136 §3.5). */
  readonly committed = new NameTable();
  readonly #journal: Journal;

  constructor(stored: readonly UpdatedNameRecord[], journal: Journal) {
    this.#journal = journal;
    for (const row of stored) this.follow(row.name, row);
  }

  follow(name: string, row: UpdatedNameRecord | undefined): void {
    const records = row ? fromRow(row) : [];
    this.current.set(name, records);
    this.committed.set(name, records);
  }

  set(zone: string, name: string, records: readonly ResourceRecord[]): void {
    const previous = this.current.at(name);
    this.current.set(name, records);
    if (records.length > 0) this.#journal.put('updatedNames', toRow(zone, name, records));
    else this.#journal.remove('updatedNames', name);
    this.#journal.onUndo(() => this.current.set(name, previous));
    this.#journal.afterCommit(() => this.committed.set(name, records));
  }
}
