import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { allNeeds, type Need, unmet } from '../../e2e/lab/needs.ts';
import { postgresNeeds } from '../../e2e/lab/postgres.ts';
import { root } from '../install.js';
import { tryTool } from '../tools.ts';
import {
  type PlaywrightReport,
  readPlaywrightReport,
  readVitestReport,
  type TestResult,
  type VitestReport,
  withExitStatus,
} from './results.ts';
import { summarise } from './summary.ts';

/** Runs with these arguments and settings, leaves its report in that file, and gives what the report says. */
type Suite = (args: readonly string[], env: NodeJS.ProcessEnv, report: string) => Promise<TestResult[]>;

function readIfWritten(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

function vitestProject(project: string): Suite {
  return async (args, env, report) => {
    const reporting = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
    const status = await tryTool('vitest', ['run', `--project=${project}`, ...reporting, ...args], { env });
    const json = readIfWritten(report);
    const results = json === undefined ? [] : readVitestReport(JSON.parse(json) as VitestReport, root);
    return withExitStatus(results, `vitest (${project})`, status);
  };
}

/** For a suite that cannot even start without them. */
function needing(needs: readonly Need[], name: string, suite: Suite): Suite {
  return async (args, env, report) => {
    const absent = unmet(needs);
    if (absent.length === 0) return suite(args, env, report);
    appendFileSync(env.LEASEHOLD_UNMET_LOG ?? '', `${absent.join('\n')}\n`);
    return [{ file: `the ${name} suite`, title: 'all of it', outcome: 'skipped' }];
  };
}

const playwright: Suite = async (args, env, report) => {
  const status = await tryTool(
    'playwright',
    ['test', '--config=playwright.config.ts', '--reporter=list,json', ...args],
    {
      folder: 'e2e',
      env: { ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
    },
  );
  const json = readIfWritten(report);
  const results = json === undefined ? [] : readPlaywrightReport(JSON.parse(json) as PlaywrightReport, root);
  return withExitStatus(results, 'playwright', status);
};

const suites = new Map<string, Suite>([
  ['unit', vitestProject('unit')],
  ['model', vitestProject('model')],
  ['postgresql', needing(postgresNeeds, 'postgresql', vitestProject('postgresql'))],
  ['network', vitestProject('network')],
  ['faults', vitestProject('faults')],
  ['browser', playwright],
]);

/** With no arguments, every suite. Otherwise the first names a suite, and the rest go to its runner. */
export async function runTests([only, ...args]: readonly string[]): Promise<void> {
  if (only !== undefined && !suites.has(only)) {
    console.error(`No suite is called "${only}". Usage: npm test [-- ${[...suites.keys()].join('|')} [FILTER...]]`);
    process.exitCode = 1;
    return;
  }

  const scratch = mkdtempSync(join(tmpdir(), 'leasehold-test-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const unmetLog = join(scratch, 'unmet');
  const env = { LEASEHOLD_TEST_BUILT: '1', LEASEHOLD_UNMET_LOG: unmetLog };

  const results: TestResult[] = [];
  for (const [name, suite] of suites) {
    if (only === undefined || only === name) results.push(...(await suite(args, env, join(scratch, `${name}.json`))));
  }

  const logged = readIfWritten(unmetLog)?.split('\n') ?? [];
  const lacking = allNeeds.filter((need) => logged.includes(need));
  const { ok, lines } = summarise(results, lacking, process.env.CI === 'true');
  console.log(`\n${lines.join('\n')}`);
  if (!ok) process.exitCode = 1;
}
