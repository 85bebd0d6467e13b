import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';

export const CSV_TYPE = 'text/csv; charset=utf-8';

/** An export rests this many times as long as it works, so that on a small machine ACKs do not wait for a core. */
const REST_FACTOR = 1.5;

export type Columns<Row> = Readonly<Record<string, (row: Row) => string | number | null | undefined>>;

/**
 * With a byte order mark, without which Excel misreads accents. Text that a spreadsheet would take for a formula gets
 * an apostrophe before it, which the importer takes off again.
 */
export function csvStream<Row>(
  columns: Columns<Row>,
  slices: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
): Readable {
  const options = { escape_formulas: true, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ } as const;
  const readers = Object.values(columns);
  async function* lines(): AsyncGenerator<string> {
    // The header waits for the first rows, so that a database that cannot be read gives an error and not a 200.
    let header = stringify([Object.keys(columns)], { ...options, bom: true });
    let began = performance.now();
    for await (const rows of slices) {
      const text = stringify(
        rows.map((row) => readers.map((read) => read(row))),
        options,
      );
      await sleep((performance.now() - began) * REST_FACTOR);
      yield header + text;
      header = '';
      began = performance.now();
    }
    if (header !== '') yield header;
  }
  return Readable.from(lines(), { objectMode: false });
}
