import { parseIpv4 } from './ipv4.ts';

function parseGroups(text: string, mayEndInIpv4: boolean): number[] | undefined {
  if (text === '') return [];
  const parts = text.split(':');
  const embedded = mayEndInIpv4 ? parseIpv4(parts.at(-1) ?? '') : undefined;
  if (embedded !== undefined) parts.pop();
  if (!parts.every((part) => /^[\da-f]{1,4}$/i.test(part))) return undefined;
  const groups = parts.map((part) => Number.parseInt(part, 16));
  return embedded === undefined ? groups : [...groups, embedded >>> 16, embedded & 0xffff];
}

/** RFC 4291 §2.2. Gives the 16 bytes. */
export function parseIpv6(text: string): Uint8Array | undefined {
  const [before = '', after, ...extra] = text.split('::');
  const head = parseGroups(before, after === undefined);
  const tail = parseGroups(after ?? '', true);
  if (extra.length > 0 || head === undefined || tail === undefined) return undefined;

  const omitted = 8 - head.length - tail.length;
  if (after === undefined ? omitted !== 0 : omitted < 1) return undefined;
  const groups = [...head, ...Array.from({ length: omitted }, () => 0), ...tail];
  return Uint8Array.from(groups.flatMap((group) => [group >>> 8, group & 255]));
}

/** RFC 5952 §4: lower case, with the first of the longest runs of zero groups shortened. */
export function formatIpv6(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const groups = Array.from({ length: 8 }, (_, index) => view.getUint16(index * 2).toString(16));

  let longest = { start: 0, length: 0 };
  let run = 0;
  for (const [index, group] of groups.entries()) {
    run = group === '0' ? run + 1 : 0;
    if (run > longest.length) longest = { start: index - run + 1, length: run };
  }
  if (longest.length < 2) return groups.join(':');
  const head = groups.slice(0, longest.start).join(':');
  return `${head}::${groups.slice(longest.start + longest.length).join(':')}`;
}
