/** The small values of the configuration. Each accepts what people type and keeps one spelling. */
import {
  canonicalAddress,
  canonicalHex,
  canonicalMac,
  canonicalPrefix,
  formatEndpoint,
  formatIpv4Network,
  formatSpan,
  nameProblem,
  normaliseName,
  parseEndpoint,
  parseIpv4,
  parseIpv4Network,
  parseNetwork,
  parseSpan,
} from '@leasehold/net';
import * as z from 'zod';
import { quoted } from './findings.ts';

/** Room for the longest option in hexadecimal. */
const LONGEST_TEXT = 8192;

/** Text that is stored in the one spelling that `canonical` gives. */
export function spelled(canonical: (text: string) => string | undefined, expected: string): z.ZodString {
  const read = (text: string): string | undefined => (text.length > LONGEST_TEXT ? undefined : canonical(text));
  return z
    .string()
    .overwrite((text) => read(text.trim()) ?? text)
    .refine((text) => read(text) !== undefined, {
      error: (issue) => `${quoted(String(issue.input))} is not ${expected}`,
    });
}

export const Address = spelled(canonicalAddress, 'an IP address');

export const Ipv4Address = spelled(
  (text) => (parseIpv4(text) === undefined ? undefined : text),
  'an IPv4 address such as 192.0.2.10',
);

export const Ipv6Address = spelled(
  (text) => (text.includes(':') ? canonicalAddress(text) : undefined),
  'an IPv6 address such as 2001:db8::10',
);

export const Ipv4Cidr = spelled((text) => {
  const network = parseIpv4Network(text);
  return network && formatIpv4Network(network);
}, 'an IPv4 network such as 192.0.2.0/24');

export const Cidr = spelled(canonicalPrefix, 'a network such as 192.0.2.0/24 or 2001:db8::/64');

/** An IPv6 prefix stays one, since its last address is no pleasure to read. */
export const AddressRange = spelled((text) => {
  if (text.includes(':') && text.includes('/')) return canonicalPrefix(text);
  const span = parseSpan(text.replace(/[–—]/, '-'));
  return span && formatSpan(span);
}, 'a range such as 192.0.2.100-192.0.2.199, lowest address first');

export const NetworkOrAddress = spelled(
  (text) => parseNetwork(text) && text.toLowerCase(),
  'an address, or a network such as 192.0.2.0/24',
);

export const Mac = spelled(canonicalMac, 'a hardware address such as 02:00:00:00:00:01');

export const HexBytes = spelled(canonicalHex, 'hexadecimal bytes such as 01:0a:ff');

/** RFC 8415 §11.1: two bytes of type, and from 1 to 128 more. */
export const Duid = HexBytes.refine((hex) => hex.length >= 8 && hex.length < 130 * 3, 'a DUID has from 3 to 130 bytes');

function endpoint(defaultPort: number, ipv6Port = defaultPort): z.ZodString {
  return spelled((text) => {
    const parsed = parseEndpoint(text, /:.*:/.test(text) ? ipv6Port : defaultPort);
    return parsed && formatEndpoint(parsed);
  }, `an IP address with an optional port, such as 192.0.2.1:${defaultPort}`);
}

export const DnsEndpoint = endpoint(53);
export const DhcpEndpoint = endpoint(67, 547);

export const DomainName = z
  .string()
  .overwrite(normaliseName)
  .refine((name) => nameProblem(name) === undefined, {
    error: (issue) => `the name ${quoted(String(issue.input))} ${nameProblem(String(issue.input))}`,
  });

/** What an admin calls a subnet or a class. */
export const EntryName = z
  .string()
  .trim()
  .min(1, 'a name is needed')
  .max(100)
  .regex(/^\P{Cc}*$/u, 'a name cannot hold control characters')
  .refine((name) => name !== '.' && name !== '..', 'a name cannot be only dots');

export const InterfaceName = z
  .string()
  .trim()
  .regex(/^[^\s/:\p{Cc}]{1,15}$/u, 'an interface name has 1 to 15 characters and no space, slash or colon');

export const Comment = z.string().max(1000);

/** Commas and semicolons separate the tags in a spreadsheet's cell. */
export const Tag = z
  .string()
  .trim()
  .regex(/^[^,;\p{Cc}]{1,64}$/u, 'a tag has 1 to 64 characters, and no comma or semicolon');

/** One less than 2^32 - 1, which DHCP reserves for "for ever". */
export const Seconds = z.int().min(1).max(0xff_ff_ff_fe);

/** RFC 2181 §8. */
export const TtlSeconds = z.int().min(0).max(0x7f_ff_ff_ff);

export const Byte = z.int().min(0).max(255);

export const Family = z.literal([4, 6]).describe('6 for DHCPv6. Default: 4.');
