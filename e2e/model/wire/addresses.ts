/** Addresses and bytes as text, and the arithmetic on them. */

export type Family = 4 | 6;

export interface Span {
  first: bigint;
  last: bigint;
}

export function familyOf(address: string): Family {
  return address.includes(':') ? 6 : 4;
}

/** For a function of few different texts, which is asked very often. */
export function remembering<Value>(compute: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) known.set(text, (value = compute(text)));
    return value;
  };
}

export const hexBytes = remembering((hex) => [...Buffer.from(hex.replaceAll(':', ''), 'hex')]);
export const textBytes = remembering((text) => [...Buffer.from(text)]);
export const uint16 = (value: number) => [value >> 8, value & 0xff];
export const uint32 = (value: number) => [...uint16(value >>> 16), ...uint16(value & 0xff_ff)];

export const addressBytes = remembering((address) => {
  if (familyOf(address) === 4) return address.split('.').map(Number);
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return groups.flatMap((group) => uint16(Number.parseInt(group, 16)));
});

/** The URL standard writes an IPv6 address as RFC 5952 does. */
const shortened = remembering((hex) => new URL(`http://[${hex.match(/.{4}/g)!.join(':')}]`).hostname.slice(1, -1));

export function addressText(bytes: Buffer): string {
  return bytes.length === 4 ? `${bytes[0]}.${bytes[1]}.${bytes[2]}.${bytes[3]}` : shortened(bytes.toString('hex'));
}

const numberOf = (address: string) => addressBytes(address).reduce((sum, byte) => sum * 256n + BigInt(byte), 0n);

/** Reads an address, a network such as `198.18.1.0/24`, or a range with a hyphen. */
export const spanOf = remembering((text): Span => {
  const [first = '', last = first] = text.split('/')[0]!.split('-');
  const length = text.split('/')[1];
  const hostBits = length === undefined ? 0 : addressBytes(first).length * 8 - Number(length);
  return { first: numberOf(first), last: numberOf(last) + (1n << BigInt(hostBits)) - 1n };
});

export function overlap(left: string, right: string): boolean {
  const [one, other] = [spanOf(left), spanOf(right)];
  return one.first <= other.last && other.first <= one.last;
}

export const maskOf = remembering((network) =>
  addressText(Buffer.from(uint32((-1 << (32 - Number(network.split('/')[1]))) >>> 0))),
);

export const reverseName = remembering((address) => {
  const bytes = addressBytes(address);
  if (bytes.length === 4) return `${bytes.toReversed().join('.')}.in-addr.arpa`;
  return `${Buffer.from(bytes).toString('hex').split('').toReversed().join('.')}.ip6.arpa`;
});
