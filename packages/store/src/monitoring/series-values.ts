/** The text in which a chunk's values are stored. It is text so that a copy between the two databases needs no care. */

/** Null for a step in which nothing was recorded. */
export type SeriesValues = readonly (number | null)[];

export function encodeValues(values: SeriesValues): string {
  const runs: { value: number | null; count: number }[] = [];
  for (const value of values) {
    const last = runs.at(-1);
    if (last?.value === value) last.count++;
    else runs.push({ value, count: 1 });
  }
  return runs.map(({ value, count }) => `${value ?? ''}${count > 1 ? `*${count}` : ''}`).join();
}

export function decodeValues(text: string): SeriesValues {
  const values: (number | null)[] = [];
  for (const run of text.split(',')) {
    const [value = '', count = '1'] = run.split('*');
    for (let left = Number(count); left > 0; left--) values.push(value === '' ? null : Number(value));
  }
  return values;
}
