import { stripVTControlCharacters } from 'node:util';
import { type Need, remedies } from '../../e2e/lab/needs.ts';
import type { TestResult } from './results.ts';

export interface Summary {
  readonly ok: boolean;
  /** The last line is the total. */
  readonly lines: readonly string[];
}

function describeSkips(skipped: readonly TestResult[], unmet: readonly Need[]): string[] {
  if (skipped.length === 0) return [];
  const files = [...Map.groupBy(skipped, ({ file }) => file)];
  const lines = ['Skipped:', ...files.map(([file, tests]) => `  ${file} (${tests.length})`)];
  if (unmet.length === 0) return lines;
  return [...lines, `Missing: ${unmet.join(', ')}. To run these tests:`, ...remedies(unmet).map((line) => `  ${line}`)];
}

const ERROR_LINES = 12;
const ERROR_COLUMNS = 300;

/** The start of the error is repeated here, because the end of a long log may be all that is kept of it. */
function describeFailure({ file, title, error = '' }: TestResult): string[] {
  const lines = stripVTControlCharacters(error)
    .split('\n')
    .filter((line) => line.trim() !== '');
  return [`  ${file}: ${title}`, ...lines.slice(0, ERROR_LINES).map((line) => `    ${line.slice(0, ERROR_COLUMNS)}`)];
}

export function summarise(results: readonly TestResult[], unmet: readonly Need[], isCi: boolean): Summary {
  const { passed = [], failed = [], skipped = [] } = Object.groupBy(results, ({ outcome }) => outcome);
  const lines = describeSkips(skipped, unmet);
  const hasForbiddenSkips = isCi && skipped.length > 0;

  if (hasForbiddenSkips) lines.push('With CI=true a skipped test fails the run.');
  if (failed.length > 0) lines.push('Failed:', ...failed.flatMap(describeFailure));
  lines.push(`${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
  return { ok: failed.length === 0 && !hasForbiddenSkips, lines };
}
