/** Addresses of either family, as text, for code that must not care which. */
import { toHex } from './bytes.ts';
import { formatIpv4, ipv4, parseIpv4 } from './ipv4.ts';
import { formatIpv6, parseIpv6 } from './ipv6.ts';

/** 4 or 16 bytes. */
export function parseAddress(text: string): Uint8Array | undefined {
  if (text.includes(':')) return parseIpv6(text);
  const value = parseIpv4(text);
  if (value === undefined) return undefined;
  const bytes = new Uint8Array(4);
  for (let index = 0; index < 4; index++) bytes[index] = value >>> (24 - 8 * index);
  return bytes;
}

export function formatAddress(bytes: Uint8Array): string {
  return bytes.length === 4 ? bytes.join('.') : formatIpv6(bytes);
}

export function canonicalAddress(text: string): string | undefined {
  const bytes = parseAddress(text);
  return bytes && formatAddress(bytes);
}

/** For text that is already validated. Throws on anything else. */
export function addressBytes(address: string): Uint8Array {
  const bytes = parseAddress(address);
  if (bytes === undefined) throw new TypeError(`"${address}" is not an address`);
  return bytes;
}

export function addressFamily(address: string): 4 | 6 {
  return address.includes(':') ? 6 : 4;
}

/** Text that sorts as addresses do, IPv4 first. */
export function addressSortKey(address: string): string {
  return `${addressFamily(address)}${toHex(addressBytes(address))}`;
}

/** The name of the address's PTR record (RFC 1035 §3.5, RFC 3596 §2.5). */
export function reverseName(address: string): string {
  const value = parseIpv4(address);
  if (value !== undefined) {
    const reversed = (value << 24) | ((value & 0xff_00) << 8) | ((value >>> 8) & 0xff_00) | (value >>> 24);
    return `${formatIpv4(ipv4(reversed))}.in-addr.arpa`;
  }
  return `${toHex(addressBytes(address)).split('').toReversed().join('.')}.ip6.arpa`;
}

export interface Network {
  readonly bytes: Uint8Array;
  readonly prefixLength: number;
}

function maskByte(prefixLength: number, index: number): number {
  const bits = Math.min(8, Math.max(0, prefixLength - index * 8));
  return (0xff00 >> bits) & 255;
}

/** Reads a prefix of either family. A bare address is a network of one. */
export function parseNetwork(text: string): Network | undefined {
  const match = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text);
  const bytes = parseAddress(match?.[1] ?? '');
  if (bytes === undefined) return undefined;
  const prefixLength = Number(match?.[2] ?? bytes.length * 8);
  if (prefixLength > bytes.length * 8) return undefined;
  return { bytes: bytes.map((byte, index) => byte & maskByte(prefixLength, index)), prefixLength };
}

export function networkContains(network: Network, address: Uint8Array): boolean {
  if (address.length !== network.bytes.length) return false;
  return address.every((byte, index) => (byte & maskByte(network.prefixLength, index)) === network.bytes[index]);
}
