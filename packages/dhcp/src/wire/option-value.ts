/** The bytes of a configured option, from the form that `parseConfig` gave its value. */
import { Buffer } from 'node:buffer';
import type { OptionType, OptionValue, Route, SubOption, VendorOptions } from '@leasehold/contract';
import { encodeText } from '@leasehold/leases';
import { addressBytes, cidr, encodeDomainList, parseHex } from '@leasehold/net';
import { encodeUint16, encodeUint32 } from './numbers.ts';

type Encoder = (value: OptionValue) => Uint8Array;

/** The value is one item, or a list of them. */
function each<Item>(encodeItem: (item: Item) => Uint8Array): Encoder {
  return (value) => Buffer.concat(([value].flat() as Item[]).map((item) => encodeItem(item)));
}

/** RFC 3442: the prefix length, only those bytes of the destination that it covers, and the router. */
function encodeRoute({ destination, router }: Route): Uint8Array {
  const { first, prefixLength } = cidr(destination);
  const significant = encodeUint32(first).subarray(0, Math.ceil(prefixLength / 8));
  return Uint8Array.of(prefixLength, ...significant, ...addressBytes(router));
}

function withLength(bytes: Uint8Array): Uint8Array {
  return Buffer.concat([Uint8Array.of(bytes.length), bytes]);
}

function encodeSubOption({ code, type, value }: SubOption): Uint8Array {
  return Buffer.concat([Uint8Array.of(code), withLength(encodeOptionValue(type, value))]);
}

/** RFC 3925 §4. */
function encodeEnterprise({ enterprise, options }: VendorOptions): Uint8Array {
  return Buffer.concat([encodeUint32(enterprise), withLength(each(encodeSubOption)(options))]);
}

function encodeHex(text: string): Uint8Array {
  return parseHex(text) ?? new Uint8Array();
}

const addresses = each(addressBytes);
const bytes = each((value: number | boolean) => Uint8Array.of(Number(value)));

const encoders: Record<OptionType, Encoder> = {
  ip: addresses,
  'ip-list': addresses,
  'ip-pairs': addresses,
  ip6: addresses,
  'ip6-list': addresses,
  boolean: bytes,
  uint8: bytes,
  uint16: each(encodeUint16),
  uint32: each(encodeUint32),
  int32: each(encodeUint32),
  'uint8-list': bytes,
  'uint16-list': each(encodeUint16),
  'uint32-list': each(encodeUint32),
  text: each(encodeText),
  domain: each(encodeText),
  'domain-list': (names) => encodeDomainList(names as string[]),
  routes: each(encodeRoute),
  hex: each(encodeHex),
  'sub-options': each((item: SubOption | string) =>
    typeof item === 'string' ? encodeHex(item) : encodeSubOption(item),
  ),
  'vendor-options': each(encodeEnterprise),
};

export function encodeOptionValue(type: OptionType, value: OptionValue): Uint8Array {
  return encoders[type](value);
}
