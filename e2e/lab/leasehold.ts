import { randomBytes } from 'node:crypto';
import { chownSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ConfigInput, Conflict, Lease, Status } from '@leasehold/contract';
import { freePort } from '@leasehold/engine/testing/free-port';
import { ApiClient } from './api-client.ts';
import { Host } from './host.ts';
import type { Lab } from './lab.ts';
import type { Program } from './program.ts';

const root = join(import.meta.dirname, '../..');
const NOBODY = 65_534;

export interface LeaseholdOptions {
  /** Given as `--config`. Without one it is a new install. */
  readonly config?: ConfigInput;
  /** Default: a new one. */
  readonly dataDir?: string;
  readonly args?: readonly string[];
  /** Added to its environment. Undefined removes a variable, such as LEASEHOLD_ADMIN_TOKEN. */
  readonly env?: NodeJS.ProcessEnv;
  /** Run as nobody with only these, such as `net_raw`. It needs root and setpriv. */
  readonly capabilities?: readonly string[];
  /** Default: whether LEASEHOLD_TEST_BUILT is 1. */
  readonly built?: boolean;
}

export function leaseholdCommand(built = process.env.LEASEHOLD_TEST_BUILT === '1'): string[] {
  return [process.execPath, join(root, built ? 'bin/leasehold.js' : 'apps/server/src/main.ts')];
}

/** Runs a command of ours to its end. */
export async function runLeasehold(place: Lab | Host, ...args: string[]) {
  const program = place.start([...leaseholdCommand(), ...args], { PATH: process.env.PATH });
  return { status: await program.exited, output: program.log };
}

function asNobody(capabilities: readonly string[]): string[] {
  const kept = ['-all', ...capabilities.map((name) => `+${name}`)].join(',');
  const sets = ['inh-caps', 'ambient-caps', 'bounding-set'].map((set) => `--${set}=${kept}`);
  return ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups', ...sets];
}

/** The real server. Its address and its data stay the same from one start to the next. */
export class Leasehold {
  /** On the machine's loopback even when the server is in a namespace, so a browser can open it. */
  readonly url: string;
  readonly token = randomBytes(24).toString('hex');
  readonly api: ApiClient;
  readonly dataDir: string;
  /** What `--config` names, if the server was given a configuration. */
  readonly configFile: string;
  readonly #launch: () => Program;
  readonly #runs: Program[] = [];

  constructor(place: Lab | Host, port: number, options: LeaseholdOptions) {
    const { config, args = [], capabilities, built } = options;
    const directory = (place instanceof Host ? place.lab : place).directory('server');
    this.url = `http://127.0.0.1:${port}`;
    this.api = new ApiClient(this.url, this.token);
    this.dataDir = options.dataDir ?? join(directory, 'data');
    this.configFile = join(directory, 'leasehold.json');

    const command = [
      ...leaseholdCommand(built),
      'serve',
      '--data-dir',
      this.dataDir,
      '--http',
      `127.0.0.1:${port}`,
      ...args,
    ];
    if (config !== undefined) {
      writeFileSync(this.configFile, JSON.stringify(config, null, 2));
      command.push('--config', this.configFile);
    }
    if (capabilities !== undefined) {
      chownSync(directory, NOBODY, NOBODY);
      command.unshift(...asNobody(capabilities));
    }
    const env = { PATH: process.env.PATH, LEASEHOLD_ADMIN_TOKEN: this.token, ...options.env };
    this.#launch = () => place.start(command, env);
  }

  /** The latest run. */
  get program(): Program {
    const program = this.#runs.at(-1);
    if (program === undefined) throw new Error('The server has not been started.');
    return program;
  }

  /** What every run has printed. */
  get log(): string {
    return this.#runs.map(({ log }) => log).join('');
  }

  /** Resolves once HTTP answers. By then each listener has been tried once. */
  async start(): Promise<void> {
    this.#runs.push(this.#launch());
    await this.program.printed(new RegExp(new URL(this.url).host));
  }

  /** Gives the exit status. */
  stop(): Promise<number | null> {
    return this.program.stop();
  }

  /** kill -9. */
  async kill(): Promise<void> {
    await this.program.stop('SIGKILL');
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  /** Sends SIGHUP, after writing the file if it is given, and resolves when the reload is over. */
  async reload(file?: ConfigInput | string): Promise<void> {
    if (file !== undefined) writeFileSync(this.configFile, typeof file === 'string' ? file : JSON.stringify(file));
    const reloads = () => this.program.log.split('process.reloaded').length;
    const before = reloads();
    this.program.signal('SIGHUP');
    await this.program.until('the reload', () => reloads() > before || undefined);
  }

  async configure(config: ConfigInput): Promise<void> {
    await this.api.put('/config', config);
  }

  status(): Promise<Status> {
    return this.api.get('/status');
  }

  leases(query: Record<string, string> = { state: 'active' }): Promise<Lease[]> {
    return this.api.list('/leases', query);
  }

  conflicts(query: Record<string, string> = {}): Promise<Conflict[]> {
    return this.api.list('/conflicts', query);
  }
}

/** On a host, or with a lab on the machine itself, where its configuration must keep to loopback. */
export async function startLeasehold(place: Lab | Host, options: LeaseholdOptions = {}): Promise<Leasehold> {
  const port = await freePort();
  const server = new Leasehold(place, port, options);
  await Promise.all([server.start(), place instanceof Host ? place.expose(port) : undefined]);
  return server;
}
