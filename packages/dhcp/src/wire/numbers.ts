/** Options that hold numbers or addresses. Each reader takes a missing or malformed value as absent. */
import { type Ipv4, ipv4 } from '@leasehold/net';

/** Also an address. */
export function encodeUint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function encodeUint16(value: number): Uint8Array {
  return Uint8Array.of(value >>> 8, value);
}

function readNumber(bytes: Uint8Array, start: number, size: number): number {
  let value = 0;
  for (let at = start; at < start + size; at++) value = value * 256 + (bytes[at] ?? 0);
  return value;
}

/** Some clients send an option twice, which reads as a list. Its first item counts. */
function decodeFirst(bytes: Uint8Array | undefined, size: number): number | undefined {
  if (bytes === undefined || bytes.length === 0 || bytes.length % size !== 0) return undefined;
  return readNumber(bytes, 0, size);
}

function decodeList(bytes: Uint8Array | undefined, size: number): number[] {
  if (bytes === undefined || bytes.length % size !== 0) return [];
  return Array.from({ length: bytes.length / size }, (_, index) => readNumber(bytes, index * size, size));
}

export function decodeUint16(bytes: Uint8Array | undefined): number | undefined {
  return decodeFirst(bytes, 2);
}

export function decodeUint32(bytes: Uint8Array | undefined): number | undefined {
  return decodeFirst(bytes, 4);
}

export function decodeUint16List(bytes: Uint8Array | undefined): number[] {
  return decodeList(bytes, 2);
}

/** 0.0.0.0 is absent too. */
export function decodeAddress(bytes: Uint8Array | undefined): Ipv4 | undefined {
  const value = decodeUint32(bytes);
  return value ? ipv4(value) : undefined;
}

export function decodeAddresses(bytes: Uint8Array | undefined): Ipv4[] {
  return decodeList(bytes, 4).map(ipv4);
}
