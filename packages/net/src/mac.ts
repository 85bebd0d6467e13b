import { parseHex, toHex } from './bytes.ts';

/** Any usual spelling of a 48-bit hardware address, as lower case with colons. */
export function canonicalMac(text: string): string | undefined {
  const bytes = parseHex(text);
  return bytes?.length === 6 ? toHex(bytes, ':') : undefined;
}
