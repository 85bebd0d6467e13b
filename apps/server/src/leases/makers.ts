import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The build writes it from the IEEE's registry: sorted lines of a prefix, padded to nine digits, and a name. */
const file = join(import.meta.dirname, import.meta.filename.endsWith('.ts') ? '../../../../dist' : '.', 'makers.txt');
const KEY_LENGTH = 9;
const NEWLINE = 10;
/** In hexadecimal digits. The IEEE divides some of its blocks among small makers. */
const prefixLengths = [9, 7, 6];

let list: Buffer | undefined;

/** A binary search of the file's bytes, which takes a tenth of the memory that a map would. */
function find(lines: Buffer, key: string): string | undefined {
  let low = 0;
  let high = lines.length;
  while (low < high) {
    const start = lines.lastIndexOf(NEWLINE, Math.max(0, ((low + high) >> 1) - 1)) + 1;
    const end = lines.indexOf(NEWLINE, start);
    const found = lines.toString('latin1', start, start + KEY_LENGTH);
    if (found === key) return lines.toString('utf8', start + KEY_LENGTH, end);
    if (found < key) low = end + 1;
    else high = start;
  }
  return undefined;
}

/** Neighbours in a list often share a maker. */
const recent = new Map<string, string | null>();
const MOST_RECENT = 1000;

export function makerOf(mac: string | null): string | null {
  if (mac?.length !== 17) return null;
  const digits = mac.replaceAll(':', '').slice(0, KEY_LENGTH);
  let maker = recent.get(digits);
  if (maker === undefined) {
    list ??= existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
    const lines = list;
    maker =
      prefixLengths.map((length) => find(lines, digits.slice(0, length).padEnd(KEY_LENGTH))).find(Boolean) ?? null;
    if (recent.size >= MOST_RECENT) recent.clear();
    recent.set(digits, maker);
  }
  return maker;
}
