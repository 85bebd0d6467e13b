/** Bytes that a client chose, as text that is safe to store and to show. */
import { Buffer, isUtf8 } from 'node:buffer';
import { parseHex } from '@leasehold/net';

/** Split options can be far longer, but nothing that we keep needs to be. */
const MOST_BYTES_KEPT = 255;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function isPlainAscii(bytes: Uint8Array, end: number): boolean {
  for (let index = 0; index < end; index++) {
    const byte = bytes[index] ?? 0;
    if (byte < 0x20 || byte > 0x7e) return false;
  }
  return true;
}

/** For text as short as a host name, this is quicker than making a Buffer and asking that. */
function asciiText(bytes: Uint8Array, end: number): string {
  const codes: number[] = [];
  for (let index = 0; index < end; index++) codes.push(bytes[index] ?? 0);
  return String.fromCharCode(...codes);
}

/** Ends at the first zero byte (RFC 2132 §2). It is UTF-8 if it can be, or else Latin-1, with no control characters. */
export function decodeText(bytes: Uint8Array): string {
  const zero = bytes.indexOf(0);
  const end = Math.min(zero === -1 ? bytes.length : zero, MOST_BYTES_KEPT);
  if (isPlainAscii(bytes, end)) return asciiText(bytes, end);
  const buffer = asBuffer(bytes);
  const encoding = isUtf8(buffer.subarray(0, end)) ? 'utf8' : 'latin1';
  return buffer.toString(encoding, 0, end).replaceAll(/[\p{Cc}\p{Bidi_Control}]/gu, '\uFFFD');
}

export function encodeText(text: string): Buffer {
  return Buffer.from(text, 'utf8');
}

/** An opaque identifier: text when it is printable, or else its bytes after "0x". */
export function formatOpaque(bytes: Uint8Array): string {
  if (bytes.length <= MOST_BYTES_KEPT && isPlainAscii(bytes, bytes.length)) {
    const ascii = asciiText(bytes, bytes.length);
    if (!ascii.startsWith('0x')) return ascii;
  }
  const buffer = asBuffer(bytes.length > MOST_BYTES_KEPT ? bytes.subarray(0, MOST_BYTES_KEPT) : bytes);
  const text = buffer.toString('utf8');
  const isText = isPlainAscii(buffer, buffer.length) || (isUtf8(buffer) && !/\p{C}/u.test(text));
  return isText && !text.startsWith('0x') ? text : `0x${buffer.toString('hex')}`;
}

/** The reverse of `formatOpaque`. Undefined when what follows "0x" is not hexadecimal. */
export function parseOpaque(text: string): Uint8Array | undefined {
  return text.startsWith('0x') ? parseHex(text) : encodeText(text);
}

/** For hexadecimal with colons, as records hold it. */
export function hexBytes(text: string): Buffer {
  return Buffer.from(text.replaceAll(':', ''), 'hex');
}
