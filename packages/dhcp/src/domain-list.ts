/** RFC 3397 §2: names in DNS form, with pointers that count from the start of the whole list. */
import { Buffer } from 'node:buffer';
import { MAX_LABEL_LENGTH, MAX_NAME_LENGTH } from '@leasehold/net';
import { asBuffer } from './client-text.ts';

const POINTER = 0xc0;
const FURTHEST_OFFSET = 0x3f_ff;

/** The names must be valid. */
export function encodeDomainList(names: readonly string[]): Buffer {
  const bytes: number[] = [];
  const offsets = new Map<string, number>();

  function append(name: string): void {
    const labels = name.split('.');
    for (const [index, label] of labels.entries()) {
      const suffix = labels.slice(index).join('.');
      const earlier = offsets.get(suffix);
      if (earlier !== undefined) {
        bytes.push(POINTER | (earlier >> 8), earlier & 255);
        return;
      }
      if (bytes.length <= FURTHEST_OFFSET) offsets.set(suffix, bytes.length);
      bytes.push(label.length, ...Buffer.from(label, 'latin1'));
    }
    bytes.push(0);
  }

  for (const name of names) append(name);
  return Buffer.from(bytes);
}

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
