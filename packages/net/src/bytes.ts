const hexPairs = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export function toHex(bytes: Uint8Array, separator = ''): string {
  const pairs: string[] = [];
  for (const byte of bytes) pairs.push(hexPairs[byte] ?? '');
  return pairs.join(separator);
}

/** Reads `0a0b`, `0x0A0B`, `0a:0b`, `a:b` (as dhcpd writes it), `0a-0b`, `0a 0b` and `0a0b.0c0d`. */
export function parseHex(text: string): Uint8Array | undefined {
  const groups = text
    .trim()
    .replace(/^0x/i, '')
    .split(/[:.\s-]/);
  const padded = groups.map((group) => (groups.length > 1 && group.length === 1 ? `0${group}` : group));
  if (!padded.every((group) => /^(?:[\da-f]{2})+$/i.test(group))) return undefined;

  const digits = padded.join('');
  const bytes = new Uint8Array(digits.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    bytes[index] = Number.parseInt(digits.slice(index * 2, index * 2 + 2), 16);
  }
  return bytes;
}

/** Lower case with colons: the form that identifiers have in the configuration and the API. */
export function canonicalHex(text: string): string | undefined {
  const bytes = parseHex(text);
  return bytes && toHex(bytes, ':');
}

export function bytesEqual(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}
