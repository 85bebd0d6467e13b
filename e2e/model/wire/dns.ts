/** As much of RFC 1035 as it takes to ask a question and read the answers. */
import { addressBytes, addressText, remembering, textBytes, uint16 } from './addresses.ts';

export const Type = { A: 1, NS: 2, CNAME: 5, SOA: 6, PTR: 12, TXT: 16, KEY: 25, AAAA: 28, DHCID: 49, AXFR: 252 };

/** `data` is an address, a name, or else the RDATA in hexadecimal. */
export interface DnsRecord {
  name: string;
  type: number;
  data: string;
}

export const isAddressType = (type: number) => type === Type.A || type === Type.AAAA;
const isNameType = (type: number) => type === Type.PTR || type === Type.CNAME;

export const nameBytes = remembering((name) => [
  ...name.split('.').flatMap((label) => [label.length, ...textBytes(label)]),
  0,
]);

/** Gives the name, and the offset of what follows it. `known` holds the names that were read before, by offset. */
export function readName(bytes: Buffer, at: number, known = new Map<number, string>()): [string, number] {
  const length = bytes[at] ?? 0;
  if (length === 0) return ['', at + 1];
  if (length >= 0xc0) {
    const target = bytes.readUInt16BE(at) & 0x3f_ff;
    return [known.get(target) ?? readName(bytes, target, known)[0], at + 2];
  }
  const label = length === 1 ? String.fromCodePoint(bytes[at + 1]!) : bytes.toString('latin1', at + 1, at + 1 + length);
  const [rest, end] = readName(bytes, at + 1 + length, known);
  const name = rest === '' ? label : `${label}.${rest}`;
  known.set(at, name);
  return [name, end];
}

export function dataText(type: number, bytes: Buffer, at = 0, end = bytes.length): string {
  if (isNameType(type)) return readName(bytes, at)[0];
  return isAddressType(type) ? addressText(bytes.subarray(at, end)) : bytes.toString('hex', at, end);
}

export function dataBytes({ type, data }: DnsRecord): Buffer {
  if (isNameType(type)) return Buffer.from(nameBytes(data));
  return isAddressType(type) ? Buffer.from(addressBytes(data)) : Buffer.from(data, 'hex');
}

export function question(name: string, type: number): Buffer {
  return Buffer.from([0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, ...nameBytes(name), ...uint16(type), 0, 1]);
}

export function answersIn(reply: Uint8Array): DnsRecord[] {
  const bytes = Buffer.from(reply.buffer, reply.byteOffset, reply.length);
  const known = new Map<number, string>();
  const records: DnsRecord[] = [];
  let at = readName(bytes, 12, known)[1] + 4;
  for (let left = bytes.readUInt16BE(6); left > 0; left--) {
    const [name, fields] = readName(bytes, at, known);
    const type = bytes.readUInt16BE(fields);
    at = fields + 10 + bytes.readUInt16BE(fields + 8);
    records.push({ name, type, data: type === Type.SOA ? '' : dataText(type, bytes, fields + 10, at) });
  }
  return records;
}
