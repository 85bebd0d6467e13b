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

export function summarise(results: readonly TestResult[], unmet: readonly Need[], isCi: boolean): Summary {
  const { passed = [], failed = [], skipped = [] } = Object.groupBy(results, ({ outcome }) => outcome);
  const lines = describeSkips(skipped, unmet);
  const hasForbiddenSkips = isCi && skipped.length > 0;

  if (hasForbiddenSkips) lines.push('With CI=true a skipped test fails the run.');
  if (failed.length > 0) lines.push('Failed:', ...failed.map(({ file, title }) => `  ${file}: ${title}`));
  lines.push(`${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`);
  return { ok: failed.length === 0 && !hasForbiddenSkips, lines };
}
