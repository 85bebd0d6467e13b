import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { root } from './install.js';

export interface ToolOptions {
  /** Relative to the root. The tools of that package are found first. */
  readonly folder?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Keeps standard output free for what the task itself is asked for, such as the name that `npm pack` prints. */
  readonly toStderr?: boolean;
}

/** A tool has failed, and has said why itself. */
export class ToolFailure extends Error {}

const running = new Set<ChildProcess>();
let stopSignal: NodeJS.Signals | undefined;

function passOn(signal: NodeJS.Signals): void {
  stopSignal = signal;
  for (const child of running) child.kill(signal);
}

/** Signals are caught only while a tool runs: the server, which runs in this process, has handlers of its own. */
function track(child: ChildProcess): void {
  if (running.size === 0) process.on('SIGINT', passOn).on('SIGTERM', passOn);
  running.add(child);
  child.once('close', () => {
    running.delete(child);
    if (running.size > 0) return;
    if (stopSignal !== undefined) process.exit(128 + constants.signals[stopSignal]);
    process.off('SIGINT', passOn).off('SIGTERM', passOn);
  });
}

export function stopTools(): void {
  for (const child of running) child.kill('SIGTERM');
}

/** Runs a program of the workspace on this Node, and gives its exit status. */
export async function tryTool(program: string, args: readonly string[], options: ToolOptions = {}): Promise<number> {
  const cwd = join(root, options.folder ?? '.');
  const path = [
    dirname(process.execPath),
    join(cwd, 'node_modules/.bin'),
    join(root, 'node_modules/.bin'),
    process.env.PATH,
  ];
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, PATH: path.join(delimiter), ...options.env },
    stdio: ['ignore', options.toStderr ? 2 : 1, 2],
  });
  track(child);
  await once(child, 'close');
  return child.exitCode ?? 1;
}

export async function runTool(program: string, args: readonly string[], options: ToolOptions = {}): Promise<void> {
  const status = await tryTool(program, args, options);
  if (status !== 0) throw new ToolFailure(`${[program, ...args].join(' ')} failed with status ${status}.`);
}

/** Runs a script from the package.json of one of the workspace's packages. */
export function runScript(folder: string, script: string, options: ToolOptions = {}): Promise<void> {
  return runTool('node', ['--run', script], { ...options, folder });
}
