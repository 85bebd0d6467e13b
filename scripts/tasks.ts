import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { allNeeds, debianPackages } from '../e2e/lab/needs.ts';
import { unpackMissingPackages } from '../e2e/lab/unpack.ts';
import { buildAll, generateDatabaseClient } from './build.ts';
import { findImportCycles } from './import-cycles.ts';
import { root } from './install.js';
import { runTests } from './test/run.ts';
import { runScript, runTool, stopTools, ToolFailure } from './tools.ts';

type Task = (args: readonly string[]) => Promise<void> | void;

const PR_SET_PDEATHSIG = 1;
const SIGTERM = 15;

/** npm passes SIGINT and SIGTERM on, but cannot when it is killed outright. The kernel then sends SIGTERM for it. */
async function stopWithParent(): Promise<void> {
  if (process.platform !== 'linux') return;
  const { default: koffi } = await import('koffi');
  koffi.load(null).func('int prctl(int option, ...)')(PR_SET_PDEATHSIG, 'unsigned long', SIGTERM);
}

/** Builds, then runs a program in this very process, so that nothing stands between it and a signal. */
async function become(program: string, args: readonly string[]): Promise<void> {
  await buildAll();
  const path = join(root, program);
  process.argv = [process.execPath, path, ...args];
  await import(pathToFileURL(path).href);
}

/** The server runs from source and restarts on a change. Vite serves the console and passes the API on to it. */
async function develop(args: readonly string[]): Promise<void> {
  await buildAll();
  await Promise.race([
    runTool('node', ['--watch', '--watch-preserve-output', 'apps/server/src/main.ts', 'serve', ...args]),
    runTool('vite', ['--clearScreen', 'false'], { folder: 'apps/web' }),
  ]);
  stopTools();
}

function refuseImportCycles(): void {
  const cycles = findImportCycles(root).map((imports) => `These imports make a cycle:\n  ${imports.join('\n  ')}`);
  if (cycles.length > 0) throw new ToolFailure(cycles.join('\n'));
}

const tasks: Readonly<Record<string, Task>> = {
  prepare: buildAll,
  build: buildAll,
  start: (args) => become('bin/leasehold.js', ['serve', ...args]),
  demo: (args) => become('bin/leasehold.js', ['demo', ...args]),
  bench: (args) => become('bench/main.ts', args),
  'record-release': (args) => become('e2e/compatibility/record.ts', args),
  screenshots: (args) => become('e2e/screenshots.ts', args),
  'test:image': (args) => runTool('vitest', ['run', '--project=image', ...args]),
  churn: (args) => become('bench/churn.ts', args),
  dev: develop,
  async test(args) {
    await buildAll();
    await runTests(args);
  },
  format: (args) => runTool('biome', ['check', '--write', ...args]),
  'format:check': (args) => runTool('biome', ['check', ...args]),
  async lint(args) {
    await generateDatabaseClient();
    await runTool('oxlint', ['--type-aware', '--deny-warnings', '--report-unused-disable-directives', ...args]);
    refuseImportCycles();
  },
  async typecheck() {
    await generateDatabaseClient();
    await runTool('tsc', ['-p', 'tsconfig.source.json']);
    await runTool('tsc', ['-p', 'apps/web']);
  },
  drift: () => runScript('packages/store', 'drift'),
  'debian-packages': () => console.log(debianPackages(allNeeds).join(' ')),
  'unpack-packages': unpackMissingPackages,
};

export async function runTask(name: string, args: readonly string[]): Promise<void> {
  const task = tasks[name];
  if (task === undefined) throw new Error(`No task is called "${name}". There are: ${Object.keys(tasks).join(', ')}.`);
  await stopWithParent();
  try {
    await task(args);
  } catch (error) {
    stopTools();
    if (!(error instanceof ToolFailure)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
