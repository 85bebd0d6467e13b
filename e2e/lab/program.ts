import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { promisify } from 'node:util';
import { eventually, Hopeless } from './eventually.ts';

const KEPT_CHARACTERS = 1_000_000;
const STOP_LIMIT_MS = 10_000;

/** Runs a command to its end and gives what it printed. Throws if it fails. */
export async function run([program = '', ...words]: readonly string[]): Promise<string> {
  const { stdout } = await promisify(execFile)(program, words, { maxBuffer: 2 ** 28 });
  return stdout;
}

/** A program that runs beside the test. */
export class Program {
  readonly #child: ChildProcess;
  readonly #command: string;
  /** Its exit status, or null if a signal ended it. */
  readonly exited: Promise<number | null>;
  isRunning = true;
  /** The end of what it has printed, on both streams. */
  log = '';

  constructor([program = '', ...words]: readonly string[], env: NodeJS.ProcessEnv = process.env) {
    const child = spawn(program, words, { env, stdio: ['ignore', 'pipe', 'pipe'] });
    const kill = () => child.kill('SIGKILL');
    const keep = (text: unknown) => {
      this.log = `${this.log}${String(text)}`.slice(-KEPT_CHARACTERS);
    };
    this.#child = child;
    this.#command = [program, ...words].join(' ');
    child.stdout.setEncoding('utf8').on('data', keep);
    child.stderr.setEncoding('utf8').on('data', keep);
    running.add(kill);
    this.exited = new Promise<number | null>((resolve) => {
      // Not `close`: a helper that it leaves behind may hold the pipes open.
      child.on('exit', (status) => setImmediate(resolve, status));
      child.on('error', (error) => {
        keep(error);
        resolve(null);
      });
    }).finally(() => {
      this.isRunning = false;
      running.delete(kill);
    });
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  signal(signal: NodeJS.Signals): void {
    this.#child.kill(signal);
  }

  /** Like `eventually`, but it gives up if the program ends, and a failure shows the log. */
  async until<Result>(what: string, check: () => Result | undefined | Promise<Result | undefined>): Promise<Result> {
    return eventually(async () => {
      const wasRunning = this.isRunning;
      const result = await check();
      if (result !== undefined) return result;
      const message = `Waited in vain for ${what}. ${this.#command} printed:\n${this.log.slice(-5000)}`;
      throw wasRunning ? new Error(message) : new Hopeless(message);
    });
  }

  printed(pattern: RegExp): Promise<RegExpExecArray> {
    return this.until(String(pattern), () => pattern.exec(this.log) ?? undefined);
  }

  /** Gives the exit status. A program that ignores the signal is killed. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    const impatience = setTimeout(() => this.signal('SIGKILL'), STOP_LIMIT_MS);
    this.signal(signal);
    const status = await this.exited;
    clearTimeout(impatience);
    return status;
  }
}

const running = new Set<() => void>();
process.once('exit', () => {
  for (const kill of running) kill();
});
