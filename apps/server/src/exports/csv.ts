import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';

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
    yield stringify([Object.keys(columns)], { ...options, bom: true });
    for await (const rows of slices)
      yield stringify(
        rows.map((row) => readers.map((read) => read(row))),
        options,
      );
  }
  return Readable.from(lines(), { objectMode: false });
}
