/** RFC 3397 §2: names in DNS form, with pointers that count from the start of the whole list. */
import type { Buffer } from 'node:buffer';
import { asBuffer } from '@leasehold/leases';
import { MAX_LABEL_LENGTH, MAX_NAME_LENGTH } from '@leasehold/net';

const POINTER = 0xc0;

/** Where the name that starts there ends. Undefined when the bytes end first. */
export function endOfName(bytes: Uint8Array, start: number): number | undefined {
  let at = start;
  for (let length = bytes[at]; length !== undefined; length = bytes[at]) {
    if (length === 0) return at + 1;
    if (length >= POINTER) return at + 2 <= bytes.length ? at + 2 : undefined;
    at += 1 + length;
  }
  return undefined;
}

function readName(bytes: Buffer, start: number): string | undefined {
  const labels: string[] = [];
  let at = start;
  let earliest = start;
  let nameLength = -1;
  for (let length = bytes[at]; length !== undefined; length = bytes[at]) {
    if (length === 0) return labels.join('.');
    if (length >= POINTER) {
      at = ((length - POINTER) << 8) | (bytes[at + 1] ?? 0);
      // Each pointer must lead further back than the last, which rules out loops.
      if (at >= earliest) return undefined;
      earliest = at;
      continue;
    }
    nameLength += 1 + length;
    if (length > MAX_LABEL_LENGTH || nameLength > MAX_NAME_LENGTH) return undefined;
    labels.push(bytes.toString('latin1', at + 1, at + 1 + length));
    at += 1 + length;
  }
  return undefined;
}

/** A name that is cut short or malformed is left out (RFC 3397 §3). */
export function decodeDomainList(bytes: Uint8Array): string[] {
  const buffer = asBuffer(bytes);
  const names: string[] = [];
  let start = 0;
  for (let end = endOfName(bytes, 0); end !== undefined; end = endOfName(bytes, start)) {
    const name = readName(buffer, start);
    if (name) names.push(name);
    start = end;
  }
  return names;
}
