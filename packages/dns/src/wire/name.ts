/**
 * A label may hold any byte (RFC 2181 §11). As text, every byte that could be taken for syntax is
 * `\DDD`, so a dot always parts two labels, and a name is safe to log. The root is the empty text.
 */

export const MAX_WIRE_NAME_BYTES = 255;

export function escapeByte(byte: number): string {
  return `\\${String(byte).padStart(3, '0')}`;
}

const byteTexts = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return byte > 0x20 && byte < 0x7f && !'."();\\@$'.includes(character) ? character : escapeByte(byte);
});

const isPlain = Uint8Array.from(byteTexts, (text) => Number(text.length === 1));
const spelling = Buffer.alloc(MAX_WIRE_NAME_BYTES);
const DOT = 0x2e;

/** The name at `start`, if it ends by `end` with no pointer and nothing to escape, as nearly every question's does. */
export function plainName(bytes: Uint8Array, start: number, end: number): string | undefined {
  const limit = Math.min(end, start + MAX_WIRE_NAME_BYTES);
  let nextLabel = start;
  for (let at = start; at < limit; at++) {
    const byte = bytes[at] ?? 0;
    if (at < nextLabel) {
      if (isPlain[byte] === 0) return undefined;
      spelling[at - start] = byte;
    } else if (byte === 0 || byte > 63) {
      return byte === 0 && at > start ? spelling.toString('latin1', 1, at - start) : undefined;
    } else {
      spelling[at - start] = DOT;
      nextLabel = at + byte + 1;
    }
  }
  return undefined;
}

export function labelText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let index = start; index < end; index++) text += byteTexts[bytes[index] ?? 0];
  return text;
}

/** The bytes that a name takes uncompressed. */
export function wireLength(name: string): number {
  return name === '' ? 1 : name.replaceAll(/\\\d{3}/g, '_').length + 2;
}
