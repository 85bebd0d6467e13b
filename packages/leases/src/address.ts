/** What a lease is for: an address of either family, or a delegated prefix. */
import type { LeaseRecord } from '@leasehold/contract';
import { addressValue, formatIpv4, formatValue, type Ipv4, ip, ipv4 } from '@leasehold/net';

/**
 * IPv4 is a number, so that a packet needs no text. IPv6 is canonical text, followed for a prefix by its length:
 * `2001:db8:8000::/56`. Either way, `===` tells whether two are the same.
 */
export type Address = Ipv4 | string;

/** An address as something to compare and count: a number for IPv4, and `addressValue` for IPv6. */
export type Position = number | bigint;

/** An address as a map's key. From 128.0.0.0 up, an IPv4 address itself would be a number on the heap. */
export type AddressKey = number | string;

export type Family = 4 | 6;

/** For text that is already validated: an address, or an IPv6 prefix. */
export function readAddress(text: string): Address {
  return text.includes(':') ? text : ip(text);
}

export function addressOf({ address, prefixLength }: Pick<LeaseRecord, 'address' | 'prefixLength'>): Address {
  return prefixLength === null ? readAddress(address) : `${address}/${prefixLength}`;
}

export function familyOfAddress(address: Address): Family {
  return typeof address === 'string' ? 6 : 4;
}

/** As a lease record has it: for a prefix, its first address. */
export function textOf(address: Address): string {
  if (typeof address !== 'string') return formatIpv4(address);
  const slash = address.indexOf('/');
  return slash === -1 ? address : address.slice(0, slash);
}

/** Null for an address that is not a prefix. */
export function lengthOf(address: Address): number | null {
  if (typeof address !== 'string') return null;
  const slash = address.indexOf('/');
  return slash === -1 ? null : Number(address.slice(slash + 1));
}

export function keyOf(address: Address): AddressKey {
  return typeof address === 'string' ? address : address | 0;
}

export function fromKey(key: AddressKey): Address {
  return typeof key === 'string' ? key : ipv4(key);
}

let latestText = '';
let latestValue = 0n;

/** One IPv6 address is usually asked about several times running, so the last answer is kept. */
export function valueOf6(address: string): bigint {
  if (address !== latestText) {
    latestValue = addressValue(textOf(address));
    latestText = address;
  }
  return latestValue;
}

export function positionOf(address: Address): Position {
  return typeof address === 'string' ? valueOf6(address) : address;
}

/** How many addresses a prefix of that length has. */
export function sizeOfPrefix(prefixLength: number | null): bigint {
  return prefixLength === null ? 1n : 1n << BigInt(128 - prefixLength);
}

/** The position just past the address, or just past the whole of a prefix. */
export function positionAfter(address: Address): Position {
  return typeof address === 'string' ? (valueOf6(address) | (sizeOfPrefix(lengthOf(address)) - 1n)) + 1n : address + 1;
}

export function addressAt(position: Position, prefixLength: number | null): Address {
  if (typeof position === 'number') return ipv4(position);
  latestText = prefixLength === null ? formatValue(position) : `${formatValue(position)}/${prefixLength}`;
  latestValue = position;
  return latestText;
}

/** Whether `outer` is `inner`, or is a prefix that holds it. */
export function covers(outer: Address, inner: Address): boolean {
  if (outer === inner) return true;
  if (typeof inner !== 'string' || lengthOf(outer) === null) return false;
  const position = valueOf6(inner);
  return position >= positionOf(outer) && position < positionAfter(outer);
}
