import { parseIpv4 } from './ipv4.ts';

const COLON = 58;

function digitOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const letter = code | 32;
  return letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

/** RFC 4291 §2.2. Gives the 16 bytes. */
export function parseIpv6(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(16);
  let filled = 0;
  let gap = text.startsWith('::') ? 0 : -1;
  for (let at = gap === 0 ? 2 : 0; at < text.length; ) {
    const start = at;
    let group = 0;
    for (let digit = digitOf(text.charCodeAt(at)); digit >= 0; digit = digitOf(text.charCodeAt(++at)))
      group = group * 16 + digit;
    const embedded = text[at] === '.' ? parseIpv4(text.slice(start)) : undefined;
    if (embedded !== undefined && filled <= 12) {
      for (const shift of [24, 16, 8, 0]) bytes[filled++] = embedded >>> shift;
      break;
    }
    if (at === start || at - start > 4 || filled === 16) return undefined;
    bytes[filled++] = group >>> 8;
    bytes[filled++] = group;
    if (at === text.length) break;
    if (text.charCodeAt(at++) !== COLON || at === text.length) return undefined;
    if (text.charCodeAt(at) !== COLON) continue;
    if (gap !== -1) return undefined;
    gap = filled;
    at++;
  }
  if ((gap === -1) !== (filled === 16)) return undefined;
  return gap === -1 ? bytes : bytes.copyWithin(16 - filled + gap, gap, filled).fill(0, gap, 16 - filled + gap);
}

/** RFC 5952 §4: lower case, with the first of the longest runs of zero groups shortened. */
export function formatIpv6(bytes: Uint8Array): string {
  const groups: string[] = [];
  let [longestEnd, longest, run] = [0, 0, 0];
  for (let index = 0; index < 8; index++) {
    const group = (bytes[index * 2] ?? 0) * 256 + (bytes[index * 2 + 1] ?? 0);
    groups.push(group === 0 ? '0' : group.toString(16));
    run = group === 0 ? run + 1 : 0;
    if (run > longest) [longestEnd, longest] = [index + 1, run];
  }
  if (longest < 2) return groups.join(':');
  groups.splice(longestEnd - longest, longest, ':'.repeat(Number(longestEnd === longest) + Number(longestEnd === 8)));
  return groups.join(':');
}
