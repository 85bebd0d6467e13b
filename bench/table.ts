import type { Figure, Measurement, Row } from './row.ts';

/** What each measurement gave, a round at a time. */
export type Results = ReadonlyMap<Measurement, readonly Readonly<Record<string, Figure>>[]>;

export function median(values: readonly number[]): number | undefined {
  const sorted = values.toSorted((left, right) => left - right);
  const lower = sorted[Math.ceil(sorted.length / 2) - 1];
  const upper = sorted[Math.floor(sorted.length / 2)];
  return lower === undefined || upper === undefined ? undefined : (lower + upper) / 2;
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

function summarise(rounds: readonly (Figure | undefined)[]): { value: number | undefined; text: string } {
  const values = rounds.flatMap((figure) => figure?.value ?? []);
  const value = median(values);
  if (value === undefined) return { value, text: '-' };

  const bound = rounds.some((figure) => figure?.isLowerBound) ? 'at least ' : '';
  const spread = values.length > 1 ? ` (${whole(Math.min(...values))} to ${whole(Math.max(...values))})` : '';
  return { value, text: `${bound}${whole(value)}${spread}` };
}

function cellsOf({ title, figure, ours, peer }: Row, results: Results): string[] {
  const [our, their] = [ours, peer].map((measurement) => {
    const rounds = measurement === undefined ? [] : (results.get(measurement) ?? []);
    return summarise(rounds.map((figures) => figures[figure]));
  });
  const ratio = our?.value !== undefined && their?.value ? `${(our.value / their.value).toFixed(2)}x` : '-';
  return [title, our?.text ?? '-', peer === undefined ? '-' : `${peer.name}: ${their?.text}`, ratio];
}

/** Markdown, aligned so that it reads in a terminal too. */
export function formatTable(rows: readonly Row[], results: Results): string {
  const header = ['Median (lowest to highest)', 'Leasehold', 'Peer', 'Ratio'];
  const body = rows.map((row) => cellsOf(row, results));
  const widths = header.map((_, column) => Math.max(...[header, ...body].map((cells) => cells[column]?.length ?? 0)));
  const rule = widths.map((width) => '-'.repeat(width));
  return [header, rule, ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(' | ')} |`)
    .join('\n');
}
