/** From an option's bytes back to a value of the configuration. */
import { isUtf8 } from 'node:buffer';
import { type OptionSpec, type OptionType, type OptionValue, type Route, readOptionValue } from '@leasehold/contract';
import { decodeDomainList, encodeOption } from '@leasehold/dhcp';
import { bytesEqual, formatAddress, toHex } from '@leasehold/net';

function pieces(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

const addresses = (size: number) => (bytes: Buffer) => pieces(bytes, size).map(formatAddress);
const numbers = (size: number) => (bytes: Buffer) => pieces(bytes, size).map((piece) => piece.readUIntBE(0, size));
const first = (read: (bytes: Buffer) => unknown[]) => (bytes: Buffer) => read(bytes)[0];
const text = (bytes: Buffer): string | undefined =>
  isUtf8(bytes) && !/\p{Cc}/u.test(String(bytes)) ? String(bytes) : undefined;
const hex = (bytes: Buffer): string => toHex(bytes, ':');

/** RFC 3442. */
function routes(bytes: Buffer): Route[] {
  const found: Route[] = [];
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at++] ?? 0;
    const destination = Buffer.concat([bytes.subarray(at, (at += Math.ceil(length / 8)))], 4);
    found.push({
      destination: `${formatAddress(destination)}/${length}`,
      router: bytes.subarray(at, (at += 4)).join('.'),
    });
  }
  return found;
}

const readers: Record<OptionType, (bytes: Buffer) => unknown> = {
  ip: first(addresses(4)),
  'ip-list': addresses(4),
  'ip-pairs': addresses(4),
  ip6: first(addresses(16)),
  'ip6-list': addresses(16),
  boolean: (bytes) => bytes[0] === 1,
  uint8: first(numbers(1)),
  uint16: first(numbers(2)),
  uint32: first(numbers(4)),
  int32: (bytes) => (numbers(4)(bytes)[0] ?? 0) | 0,
  'uint8-list': numbers(1),
  'uint16-list': numbers(2),
  'uint32-list': numbers(4),
  text,
  domain: text,
  'domain-list': decodeDomainList,
  routes,
  hex,
  'sub-options': hex,
  'vendor-options': () => undefined,
};

const NTP_SERVER = 56;

/** Undefined when no value of that type has these bytes. Names may change their case and their compression. */
export function valueOfBytes(
  spec: Pick<OptionSpec, 'code' | 'family' | 'type' | 'min'>,
  bytes: Uint8Array,
): OptionValue | undefined {
  const { type, family, code } = spec;
  const buffer = Buffer.from(bytes);
  let input = readers[type](buffer);
  if (family === 6 && type === 'domain') input = decodeDomainList(buffer)[0];
  if (family === 6 && code === NTP_SERVER) input = pieces(buffer, 20).map((piece) => formatAddress(piece.subarray(4)));
  const read = readOptionValue(spec, input);
  return read.ok && (type.startsWith('domain') || bytesEqual(encodeOption(spec, read.value), bytes))
    ? read.value
    : undefined;
}
