const POINTER = 0xc0;
const FURTHEST_OFFSET = 0x3f_ff;

/** RFC 3397 §2: valid names in DNS form, with pointers that count from the start of the list. */
export function encodeDomainList(names: readonly string[]): Uint8Array {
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
      bytes.push(label.length, ...Array.from(label, (character) => character.charCodeAt(0)));
    }
    bytes.push(0);
  }

  for (const name of names) append(name);
  return Uint8Array.from(bytes);
}
