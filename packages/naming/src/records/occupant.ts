import type { OccupiedNameRecord } from '@leasehold/contract';
import { RecordClass, RecordType, type ResourceRecord, sameData } from '@leasehold/dns';
import { formatAddress } from '@leasehold/net';
import { isOwnerRecord, namesDevice } from './owner-record.ts';

/** The records that stand at a name in DNS, and whose they are. */
export class Occupant {
  readonly records: readonly ResourceRecord[];
  readonly owners: readonly ResourceRecord[];
  readonly addresses: readonly string[];
  /** When these records replaced those of our client, or else zero. */
  readonly since: number;
  /** A digest is dear, and every client that waits for the name asks whether the records are its own. */
  readonly #ownedBy = new Map<string, readonly ResourceRecord[]>();

  /** What the configuration holds `isHandMade`, even if an owner record is among it. */
  constructor(records: readonly ResourceRecord[], { since = 0, isHandMade = false } = {}) {
    this.records = records;
    this.owners = isHandMade ? [] : records.filter(isOwnerRecord);
    this.addresses = records
      .filter(({ type }) => type === RecordType.A || type === RecordType.AAAA)
      .map(({ data }) => formatAddress(data));
    this.since = since;
  }

  static fromRow({ name, records, since }: OccupiedNameRecord): Occupant {
    const decoded = records.map(({ type, ttlSeconds, data }) => {
      return { name, type, class: RecordClass.IN, ttlSeconds, data: Buffer.from(data, 'base64') };
    });
    return new Occupant(decoded, { since });
  }

  toRow(name: string, zone: string, since: number): OccupiedNameRecord {
    const records = this.records.map(({ type, ttlSeconds, data }) => {
      return { type, ttlSeconds, data: Buffer.from(data).toString('base64') };
    });
    return { name, zone, records, since };
  }

  /** To a client that its owner record does not name. */
  get kind(): 'hand-made' | 'foreign-owner' {
    return this.owners.length === 0 ? 'hand-made' : 'foreign-owner';
  }

  /** The owner records, in any format, that name a client known by one of these keys. */
  recordsOwnedBy(keys: readonly string[]): ResourceRecord[] {
    if (this.owners.length === 0) return [];
    const owned = keys.flatMap((key) => {
      const records = this.#ownedBy.get(key) ?? this.owners.filter((record) => namesDevice(record, key));
      this.#ownedBy.set(key, records);
      return records;
    });
    return [...new Set(owned)];
  }

  isOwnedBy(keys: readonly string[]): boolean {
    return this.recordsOwnedBy(keys).length > 0;
  }

  /** Whether it has no owner and already points to one of the clients, so that nothing needs doing. */
  pointsTo(clients: readonly { readonly address: string }[]): boolean {
    return this.kind === 'hand-made' && clients.some(({ address }) => this.addresses.includes(address));
  }

  hasSameData({ records }: Occupant): boolean {
    const isAmong = (record: ResourceRecord): boolean => records.some((other) => sameData(record, other));
    return records.length === this.records.length && this.records.every(isAmong);
  }
}
