/** An IPv4 address as an unsigned 32-bit number, so that `===` and `<` work on it. */
export type Ipv4 = number & { readonly brand: 'Ipv4' };

/** Both ends are included. */
export interface Ipv4Range {
  readonly first: Ipv4;
  readonly last: Ipv4;
}

/** `first` is the network address and `last` the broadcast address. */
export interface Ipv4Network extends Ipv4Range {
  readonly prefixLength: number;
  readonly mask: Ipv4;
}

export function ipv4(value: number): Ipv4 {
  return (value >>> 0) as Ipv4;
}

const DOT = 46;
const ZERO = 48;

/** Refuses leading zeros, which some software reads as octal. */
export function parseIpv4(text: string): Ipv4 | undefined {
  let value = 0;
  let octets = 0;
  let octet = -1;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : DOT;
    if (code === DOT) {
      if (octet < 0 || ++octets > 4) return undefined;
      value = value * 256 + octet;
      octet = -1;
    } else {
      if (code < ZERO || code > ZERO + 9 || octet === 0) return undefined;
      octet = Math.max(octet, 0) * 10 + code - ZERO;
      if (octet > 255) return undefined;
    }
  }
  return octets === 4 ? ipv4(value) : undefined;
}

const dottedOctets = Array.from({ length: 256 }, (_, octet) => `.${octet}`);

export function formatIpv4(address: Ipv4): string {
  const network = `${address >>> 24}${dottedOctets[(address >>> 16) & 255]}`;
  return `${network}${dottedOctets[(address >>> 8) & 255]}${dottedOctets[address & 255]}`;
}

/** The network of that length which holds the address. */
export function ipv4Network(address: Ipv4, prefixLength: number): Ipv4Network {
  const mask = ipv4(prefixLength === 0 ? 0 : -1 << (32 - prefixLength));
  return { first: ipv4(address & mask), last: ipv4(address | ~mask), prefixLength, mask };
}

/** Host bits are dropped: `192.0.2.7/24` is `192.0.2.0/24`. */
export function parseIpv4Network(text: string): Ipv4Network | undefined {
  const match = /^([\d.]+)\/(\d{1,2})$/.exec(text);
  const address = parseIpv4(match?.[1] ?? '');
  const prefixLength = Number(match?.[2]);
  return address === undefined || prefixLength > 32 ? undefined : ipv4Network(address, prefixLength);
}

export function formatIpv4Network(network: Ipv4Network): string {
  return `${formatIpv4(network.first)}/${network.prefixLength}`;
}

/** Reads `first-last`, a prefix, or one address. */
export function parseIpv4Range(text: string): Ipv4Range | undefined {
  if (text.includes('/')) return parseIpv4Network(text);
  const ends = text.split('-').map((end) => parseIpv4(end.trim()));
  const first = ends[0];
  const last = ends.at(-1);
  if (ends.length > 2 || first === undefined || last === undefined || first > last) return undefined;
  return { first, last };
}

export function formatIpv4Range({ first, last }: Ipv4Range): string {
  return first === last ? formatIpv4(first) : `${formatIpv4(first)}-${formatIpv4(last)}`;
}

export function contains(range: Ipv4Range, address: Ipv4): boolean {
  return address >= range.first && address <= range.last;
}

export function rangeSize({ first, last }: Ipv4Range): number {
  return last - first + 1;
}

/** The addresses that a host may use. A /31 or /32 has no network or broadcast address (RFC 3021). */
export function hostRange(network: Ipv4Network): Ipv4Range {
  if (network.prefixLength >= 31) return network;
  return { first: ipv4(network.first + 1), last: ipv4(network.last - 1) };
}

function checked<T>(value: T | undefined, text: string): T {
  if (value === undefined) throw new TypeError(`"${text}" was used without being validated`);
  return value;
}

/** For text that is already validated. Throws on anything else. */
export function ip(text: string): Ipv4 {
  return checked(parseIpv4(text), text);
}

/** For text that is already validated. Throws on anything else. */
export function cidr(text: string): Ipv4Network {
  return checked(parseIpv4Network(text), text);
}

/** For text that is already validated. Throws on anything else. */
export function ipRange(text: string): Ipv4Range {
  return checked(parseIpv4Range(text), text);
}
