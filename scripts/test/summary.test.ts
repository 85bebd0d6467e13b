import { describe, expect, it } from 'vitest';
import { readPlaywrightReport, readVitestReport, type TestResult, withExitStatus } from './results.ts';
import { summarise } from './summary.ts';

const passed: TestResult = { file: 'a.test.ts', title: 'works', outcome: 'passed' };
const skipped: TestResult = { file: 'b.test.ts', title: 'binds', outcome: 'skipped' };

describe('the summary of a run', () => {
  it('names what was skipped and the one line that installs it, and closes with the total', () => {
    expect(summarise([passed, skipped, skipped], ['dhclient', 'dig', 'nsupdate'], false)).toEqual({
      ok: true,
      lines: [
        'Skipped:',
        '  b.test.ts (2)',
        'Missing: dhclient, dig, nsupdate. To run these tests:',
        '  sudo apt-get install --no-install-recommends bind9-dnsutils isc-dhcp-client',
        '1 passed, 0 failed, 2 skipped',
      ],
    });
  });

  it('fails on a skip in CI', () => {
    expect(summarise([passed, skipped], [], true).ok).toBe(false);
  });

  it('fails when a runner does, though no test did', () => {
    const { ok, lines } = summarise(withExitStatus([passed], 'vitest', 1), [], false);
    expect(ok).toBe(false);
    expect(lines.at(-1)).toBe('1 passed, 1 failed, 0 skipped');
  });

  it('says why each test failed', () => {
    const test = { fullName: 'binds', status: 'failed', failureMessages: ['Error: no lease\n\n  at a.test.ts:7'] };
    const report = { testResults: [{ name: '/repo/a.test.ts', status: 'failed', assertionResults: [test] }] };
    expect(summarise(readVitestReport(report, '/repo'), [], false).lines).toEqual([
      'Failed:',
      '  a.test.ts: binds',
      '    Error: no lease',
      '      at a.test.ts:7',
      '0 passed, 1 failed, 0 skipped',
    ]);
  });

  it('counts a file that could not load as a failure', () => {
    const report = { testResults: [{ name: '/repo/a.test.ts', status: 'failed', assertionResults: [] }] };
    expect(readVitestReport(report, '/repo')).toMatchObject([{ file: 'a.test.ts', outcome: 'failed' }]);
  });

  it('finds browser tests at any depth, and counts a flaky one as a failure', () => {
    const specs = ['expected', 'skipped', 'flaky', 'unexpected'].map((status) => ({
      title: status,
      file: 'a.spec.ts',
      tests: [{ status }],
    }));
    const results = readPlaywrightReport(
      { config: { rootDir: '/repo/e2e' }, suites: [{ suites: [{ specs }] }] },
      '/repo',
    );
    expect(results.map(({ outcome }) => outcome)).toEqual(['passed', 'skipped', 'failed', 'failed']);
    expect(results[0]?.file).toBe('e2e/a.spec.ts');
  });
});
