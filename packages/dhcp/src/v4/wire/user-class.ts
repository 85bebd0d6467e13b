/** Option 77 (RFC 3004). */
import { Buffer } from 'node:buffer';

export function encodeUserClasses(classes: readonly Uint8Array[]): Buffer {
  return Buffer.concat(classes.flatMap((value) => [Uint8Array.of(value.length), value]));
}

/**
 * RFC 3004 §4 puts a length before each class, but dhclient, iPXE and Windows send one class bare. The value is a list
 * only when its lengths add up exactly.
 */
export function decodeUserClasses(bytes: Uint8Array): Uint8Array[] {
  const classes: Uint8Array[] = [];
  let at = 0;
  while (at < bytes.length) {
    const end = at + 1 + (bytes[at] ?? 0);
    if (end === at + 1 || end > bytes.length) return [bytes];
    classes.push(bytes.subarray(at + 1, end));
    at = end;
  }
  return classes;
}
