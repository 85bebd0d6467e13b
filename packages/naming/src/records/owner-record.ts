/** The four ways in which a record says which client a name belongs to. */
import { hash } from 'node:crypto';
import type { NamingPolicy, OwnerFormat } from '@leasehold/contract';
import { RecordType, type ResourceRecord } from '@leasehold/dns';
import { bytesEqual, nameToWire } from '@leasehold/net';
import { type Identifier, identifierOf } from './owner-key.ts';

const CLIENT_ID_OPTION = 61;
const SHA_256 = 1;
/** Bits 1 and 6 of the flags (the 1999 draft, Appendix A). */
const KEY_FLAGS = 0x42;
const IAID_END = 5;

function holdsDuid({ kind, bytes }: Identifier): boolean {
  return kind === 'client-id' && bytes[0] === 0xff && bytes.length > IAID_END;
}

function hashedBytes(identifier: Identifier): Buffer {
  if (identifier.kind === 'client-id') return identifier.bytes;
  return Buffer.concat([Uint8Array.of(identifier.hardwareType), identifier.bytes]);
}

/** RFC 4701 §3.5. */
function dhcid(identifier: Identifier, fqdn: string): Uint8Array {
  const duid = holdsDuid(identifier);
  const plainType = identifier.kind === 'client-id' ? 1 : 0;
  const bytes = duid ? identifier.bytes.subarray(IAID_END) : hashedBytes(identifier);
  const digest = hash('sha256', Buffer.concat([bytes, nameToWire(fqdn)]), 'buffer');
  return Buffer.concat([Uint8Array.of(0, duid ? 2 : plainType, SHA_256), digest]);
}

/** The DHCID draft 04, §3.4. Its table also lists `hlen`; its prose and its digests leave that out. */
function dhcidMd5(identifier: Identifier, fqdn: string): Uint8Array {
  const digest = hash('md5', Buffer.concat([hashedBytes(identifier), nameToWire(fqdn)]), 'buffer');
  return Buffer.concat([Uint8Array.of(0, identifier.kind === 'client-id' ? CLIENT_ID_OPTION : 0), digest]);
}

/** dhcpd's "interim" style: a prefix, and the MD5 of the identifier alone. */
function iscTxt(identifier: Identifier): Uint8Array {
  const duid = holdsDuid(identifier);
  const plainPrefix = identifier.kind === 'client-id' ? '31' : '00';
  const bytes = duid ? identifier.bytes.subarray(1) : hashedBytes(identifier);
  const text = `${duid ? '02' : plainPrefix}${hash('md5', bytes, 'hex')}`;
  return Buffer.concat([Uint8Array.of(text.length), Buffer.from(text)]);
}

/** The 1999 draft, Appendix A. It shows the client's identity in clear. */
function key(identifier: Identifier, _fqdn: string, protocol: number, algorithm: number): Uint8Array {
  const prefix = identifier.kind === 'hardware' ? [identifier.hardwareType, identifier.bytes.length] : [];
  const identity = [...prefix, ...identifier.bytes].slice(0, 255);
  return Uint8Array.of(KEY_FLAGS, 0, protocol, algorithm, identity.length, ...identity);
}

interface Format {
  readonly type: number;
  /** Whether the record also stands beside the PTR. */
  readonly atPtr: boolean;
  readonly data: (identifier: Identifier, fqdn: string, protocol: number, algorithm: number) => Uint8Array;
}

const formats: Record<OwnerFormat, Format> = {
  dhcid: { type: RecordType.DHCID, atPtr: true, data: dhcid },
  'dhcid-md5': { type: RecordType.DHCID, atPtr: true, data: dhcidMd5 },
  'isc-txt': { type: RecordType.TXT, atPtr: false, data: iscTxt },
  key: { type: RecordType.KEY, atPtr: true, data: key },
};

/** The format as a binding stores it. */
export function ownerStyle({ ownerRecord, keyProtocol, keyAlgorithm }: NamingPolicy): string {
  return ownerRecord === 'key' ? `key/${keyProtocol}/${keyAlgorithm}` : ownerRecord;
}

const VERBATIM = 'record:';

/** In place of a device's key: the owner record exactly as an earlier server wrote it, however it came by it. */
export function verbatimOwner(data: Uint8Array): string {
  return VERBATIM + Buffer.from(data).toString('base64');
}

export function isVerbatim(device: string): boolean {
  return device.startsWith(VERBATIM);
}

function verbatimData(device: string): Uint8Array | undefined {
  return isVerbatim(device) ? Buffer.from(device.slice(VERBATIM.length), 'base64') : undefined;
}

export interface OwnerData {
  readonly type: number;
  readonly atPtr: boolean;
  readonly data: Uint8Array;
}

export function ownerData(style: string, device: string, fqdn: string): OwnerData {
  const [name, protocol, algorithm] = style.split('/');
  const { type, atPtr, data } = formats[name as OwnerFormat];
  return {
    type,
    atPtr,
    data: verbatimData(device) ?? data(identifierOf(device), fqdn, Number(protocol), Number(algorithm)),
  };
}

/** Whether the record is some client's owner record, in any format. */
export function isOwnerRecord({ type, data }: ResourceRecord): boolean {
  if (type === RecordType.KEY) return data[0] === KEY_FLAGS && data[1] === 0 && data[4] === data.length - 5;
  if (type === RecordType.TXT) return /^\x22(?:00|02|31)[\da-f]{32}$/.test(Buffer.from(data).toString('latin1'));
  return type === RecordType.DHCID;
}

/** Whether the record names the device, in any format and whatever a KEY's protocol and algorithm. */
export function namesDevice(record: ResourceRecord, device: string): boolean {
  const verbatim = verbatimData(device);
  if (verbatim) return bytesEqual(record.data, verbatim);
  const identifier = identifierOf(device);
  const [, , protocol = 0, algorithm = 0] = record.data;
  return Object.values(formats).some(
    ({ type, data }) =>
      type === record.type && bytesEqual(record.data, data(identifier, record.name, protocol, algorithm)),
  );
}
