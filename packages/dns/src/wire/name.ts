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

export function labelText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  let text = '';
  for (let index = start; index < end; index++) text += byteTexts[bytes[index] ?? 0];
  return text;
}

/** The bytes that a name takes uncompressed. */
export function wireLength(name: string): number {
  return name === '' ? 1 : name.replaceAll(/\\\d{3}/g, '_').length + 2;
}
