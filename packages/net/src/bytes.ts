const digitCodes = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** A function takes only so many arguments. */
const MOST_AT_ONCE = 1024;

/** Made in one piece: it runs for every packet, and text that is joined up costs more to keep and to look up. */
export function toHex(bytes: Uint8Array, separator: '' | ':' = ''): string {
  if (bytes.length > MOST_AT_ONCE) {
    return (
      toHex(bytes.subarray(0, MOST_AT_ONCE), separator) + separator + toHex(bytes.subarray(MOST_AT_ONCE), separator)
    );
  }
  const step = 2 + separator.length;
  // oxlint-disable-next-line unicorn/no-new-array
  const codes = new Array<number>(Math.max(0, bytes.length * step - separator.length));
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index] ?? 0;
    if (index > 0 && separator !== '') codes[index * step - 1] = separator.charCodeAt(0);
    codes[index * step] = digitCodes[byte >> 4] ?? 0;
    codes[index * step + 1] = digitCodes[byte & 15] ?? 0;
  }
  return String.fromCharCode(...codes);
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
