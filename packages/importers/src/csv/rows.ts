import { CsvError, parse } from 'csv-parse/sync';
import { type Place, Unreadable } from '../problems.ts';
import { linesOf, type SourceFile } from '../sources.ts';

const SAMPLE_CHARACTERS = 16_384;
const LONGEST_ROW = 256 * 1024;

/** The one that most lines have. Undefined for columns that only spaces part. */
function delimiterOf(text: string): string | undefined {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replaceAll(/"[^"]*"/g, '')
    .split('\n')
    .filter((line) => line.trim() !== '');
  const declared = /^sep=(.)$/i.exec(lines[0] ?? '')?.[1];
  const ranked = ['\t', ';', ',', '|']
    .map((mark) => ({
      mark,
      lines: lines.filter((line) => line.includes(mark)).length,
      count: lines.join('').split(mark).length,
    }))
    .sort((left, right) => right.lines - left.lines || right.count - left.count);
  return declared ?? (ranked[0] && ranked[0].lines * 2 >= Math.min(lines.length, 4) ? ranked[0].mark : undefined);
}

/** An export puts an apostrophe before what a spreadsheet would take for a formula. Excel's own way is ="…". */
function cleaned(cell: string): string {
  const text = cell.trim();
  if (text.startsWith("'")) return text.replace(/^'(?='*[=+\-@\t\r＝＋－＠])/, '');
  return text.startsWith('=') ? text.replace(/^="(.*)"$/s, '$1') : text;
}

/** Empty rows are passed over. */
export function eachRow(file: SourceFile, take: (cells: string[], place: Place) => void): void {
  function pass(raw: readonly string[], place: Place): null {
    const cells = raw.map(cleaned);
    if (cells.some((cell) => /[^-+= ]/.test(cell)) && !/^sep=/i.test(cells[0] ?? '')) take(cells, place);
    return null;
  }

  const delimiter = delimiterOf(file.text);
  if (delimiter === undefined) {
    for (const [line, place] of linesOf(file))
      pass(
        line
          .slice(0, LONGEST_ROW)
          .trim()
          .split(/\s{2,}/.test(line.trim()) ? /\s{2,}/ : /\s/),
        place,
      );
    return;
  }
  let line = 1;
  try {
    parse(file.text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      max_record_size: LONGEST_ROW,
      on_record(cells: string[], { lines }) {
        const place = { file: file.name, line };
        line = lines + 1;
        return pass(cells, place);
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE'
        ? 'the row is too long, or a quote in it is not closed'
        : 'a quote is not closed, or has text after it';
    throw new Unreadable({ file: file.name, line }, cause);
  }
}
