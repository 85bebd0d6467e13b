/** An SOA's data is two names and then five numbers (RFC 1035 §3.3.13). */
import type { ResourceRecord } from '../record.ts';
import { Reader } from '../wire/reader.ts';

const SERIAL_FROM_END = 20;
const MINIMUM_FROM_END = 4;

export function serialOf({ data }: ResourceRecord): number {
  return new Reader(data, data.length - SERIAL_FROM_END).uint32();
}

export function withSerial(soa: ResourceRecord, serial: number): ResourceRecord {
  const data = new Uint8Array(soa.data);
  new DataView(data.buffer).setUint32(data.length - SERIAL_FROM_END, serial);
  return { ...soa, data };
}

/** RFC 2308 §3: how long "there is no such thing" may be remembered. */
export function negativeTtlSeconds({ data, ttlSeconds }: ResourceRecord): number {
  return Math.min(ttlSeconds, new Reader(data, data.length - MINIMUM_FROM_END).uint32());
}

/** RFC 1982 §3.2 */
export function isLaterSerial(serial: number, than: number): boolean {
  return ((serial - than) | 0) > 0;
}
