function textsIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(textsIn);
  return typeof value === 'string' || typeof value === 'number' ? [String(value).toLowerCase()] : [];
}

/** Whether any value of an entry holds the text, or is a hardware address that the text spells part of. */
export function mentioning(q: string): (entry: unknown) => boolean {
  const wanted = q
    .trim()
    .toLowerCase()
    .replace(/(?<=[a-z])\.$/, '');
  const digits = wanted.replaceAll(/[\s:.-]/g, '');
  const isHardware = /^[\da-f]{4,}$/.test(digits) && !/^\d{0,3}(?:\.\d{0,3})+$/.test(wanted);
  const holds = (text: string): boolean =>
    text.includes(wanted) || (isHardware && text[2] === ':' && text.replaceAll(':', '').includes(digits));
  return (entry) => textsIn(entry).some(holds);
}
