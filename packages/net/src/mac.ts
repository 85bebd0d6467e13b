import { parseHex, toHex } from './bytes.ts';

/** Any usual spelling of a 48-bit hardware address, as lower case with colons. */
export function canonicalMac(text: string): string | undefined {
  const bytes = parseHex(text);
  return bytes?.length === 6 ? toHex(bytes, ':') : undefined;
}

/** The "locally administered" bit, which phones set in the addresses that they make up. */
export function isRandomMac(mac: string): boolean {
  return (Number.parseInt(mac.slice(0, 2), 16) & 2) !== 0;
}
