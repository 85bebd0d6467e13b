import { bytesEqual } from '@leasehold/net';

export const RecordType = {
  A: 1,
  NS: 2,
  CNAME: 5,
  SOA: 6,
  PTR: 12,
  MX: 15,
  TXT: 16,
  KEY: 25,
  AAAA: 28,
  SRV: 33,
  DNAME: 39,
  OPT: 41,
  DS: 43,
  RRSIG: 46,
  NSEC: 47,
  DNSKEY: 48,
  DHCID: 49,
  NSEC3: 50,
  TSIG: 250,
  IXFR: 251,
  AXFR: 252,
  ANY: 255,
  CAA: 257,
} as const;

export const RecordClass = { IN: 1, NONE: 254, ANY: 255 } as const;

export const Rcode = {
  NOERROR: 0,
  FORMERR: 1,
  SERVFAIL: 2,
  NXDOMAIN: 3,
  NOTIMP: 4,
  REFUSED: 5,
  YXDOMAIN: 6,
  YXRRSET: 7,
  NXRRSET: 8,
  NOTAUTH: 9,
  NOTZONE: 10,
  BADVERS: 16,
} as const;

export function rcodeName(rcode: number): string {
  return Object.entries(Rcode).find(([, value]) => value === rcode)?.[0] ?? `RCODE${rcode}`;
}

export interface ResourceRecord {
  /** Lower case, with no final dot. A byte that is not safe in text, a dot in a label too, is `\DDD`. */
  readonly name: string;
  readonly type: number;
  readonly class: number;
  readonly ttlSeconds: number;
  /** The RDATA, with any names in it uncompressed. */
  readonly data: Uint8Array;
}

/** Types that are asked for or describe a message, and never stand in a zone (RFC 6895 §3.1). */
export function isMetaType(type: number): boolean {
  return type === 0 || type === RecordType.OPT || (type >= 128 && type <= 255);
}

/** For two records at one name. The TTL is no part of a record's identity (RFC 2136 §1.1.1). */
export function sameData(left: ResourceRecord, right: ResourceRecord): boolean {
  return left.type === right.type && bytesEqual(left.data, right.data);
}

export function ofType(records: readonly ResourceRecord[], type: number): ResourceRecord[] {
  return records.filter((record) => record.type === type);
}

export function isAddressRecord({ type }: ResourceRecord): boolean {
  return type === RecordType.A || type === RecordType.AAAA;
}

/** RFC 2181 §5.2: the records of one name and type share a TTL. The lowest wins. */
export function withEvenTtls(records: readonly ResourceRecord[]): ResourceRecord[] {
  const lowest = new Map<number, number>();
  for (const { type, ttlSeconds } of records) lowest.set(type, Math.min(ttlSeconds, lowest.get(type) ?? ttlSeconds));
  return records.map((record) => ({ ...record, ttlSeconds: lowest.get(record.type) ?? record.ttlSeconds }));
}
