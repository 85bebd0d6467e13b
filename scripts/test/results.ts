import { relative } from 'node:path';

export interface TestResult {
  /** Relative to the root. */
  readonly file: string;
  readonly title: string;
  readonly outcome: 'passed' | 'failed' | 'skipped';
  /** Why it failed, as its runner put it. */
  readonly error?: string | undefined;
}

export interface VitestReport {
  readonly testResults: readonly {
    readonly name: string;
    readonly status: string;
    readonly message?: string;
    readonly assertionResults: readonly {
      readonly fullName: string;
      readonly status: string;
      readonly failureMessages?: readonly string[] | null;
    }[];
  }[];
}

export function readVitestReport(report: VitestReport, root: string): TestResult[] {
  return report.testResults.flatMap(({ name, status, message, assertionResults }) => {
    const file = relative(root, name);
    const results = assertionResults.map((test): TestResult => {
      const outcome = test.status === 'passed' || test.status === 'failed' ? test.status : 'skipped';
      return { file, title: test.fullName, outcome, error: test.failureMessages?.[0] };
    });
    if (status !== 'failed' || results.some(isFailure)) return results;
    return [...results, { file, title: 'failed while loading, or in a hook', outcome: 'failed', error: message }];
  });
}

interface PlaywrightSuite {
  readonly specs?: readonly {
    readonly title: string;
    readonly file: string;
    readonly tests: readonly {
      readonly status: string;
      readonly results?: readonly { readonly error?: { readonly stack?: string } }[];
    }[];
  }[];
  readonly suites?: readonly PlaywrightSuite[];
}

export interface PlaywrightReport extends PlaywrightSuite {
  readonly config: { readonly rootDir: string };
}

/** A flaky test, one that passed only when tried again, counts as failed. */
const playwrightOutcomes: Readonly<Record<string, TestResult['outcome']>> = { expected: 'passed', skipped: 'skipped' };

export function readPlaywrightReport(report: PlaywrightReport, root: string): TestResult[] {
  function read({ specs = [], suites = [] }: PlaywrightSuite): TestResult[] {
    const own = specs.flatMap(({ title, file, tests }) =>
      tests.map(({ status, results }) => ({
        file: relative(root, `${report.config.rootDir}/${file}`),
        title,
        outcome: playwrightOutcomes[status] ?? 'failed',
        error: results?.[0]?.error?.stack,
      })),
    );
    return [...own, ...suites.flatMap(read)];
  }
  return read(report);
}

export function isFailure({ outcome }: TestResult): boolean {
  return outcome === 'failed';
}

/** A runner can fail with no test to blame: it crashed, found no tests, or caught an error outside them. */
export function withExitStatus(results: TestResult[], runner: string, status: number): TestResult[] {
  if (status === 0 || results.some(isFailure)) return results;
  return [...results, { file: runner, title: `ended with status ${status}`, outcome: 'failed' }];
}
