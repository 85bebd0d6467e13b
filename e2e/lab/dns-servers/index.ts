/** Real authoritative servers behind one interface. None of them recurses, notifies or contacts anybody unasked. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from '@leasehold/engine/testing/free-port';
import { formatEndpoint } from '@leasehold/net';
import type { Need } from '../needs.ts';
import { prepareBind } from './bind.ts';
import { prepareKnot } from './knot.ts';
import { preparePowerDns } from './powerdns.ts';
import { labKey, type ServerKey, type ServerZone, type Setup, zoneFile } from './setup.ts';

export { labKey, type ServerKey, type ServerZone };

export const dnsServerKinds = ['bind', 'knot', 'powerdns'] as const;
export type DnsServerKind = (typeof dnsServerKinds)[number];

/** For `missing(...dnsServerNeeds[kind])`. */
export const dnsServerNeeds: Record<DnsServerKind, Need[]> = {
  bind: ['named', 'dig'],
  knot: ['knotd', 'dig'],
  powerdns: ['pdns_server', 'pdnsutil', 'sqlite3', 'dig'],
};

const preparers = { bind: prepareBind, knot: prepareKnot, powerdns: preparePowerDns };
const START_LIMIT_MS = 30_000;
const KEPT_LOG_CHARACTERS = 100_000;

export interface DnsServerOptions {
  readonly zones: readonly ServerZone[];
  /** Default: `labKey`. */
  readonly keys?: readonly ServerKey[];
  /** A network namespace of the caller's, whose loopback is up. Without one, the address must be loopback. */
  readonly namespace?: string;
  /** Where its files go. Default: the temporary directory. */
  readonly parentDirectory?: string;
  /** Default: 127.0.0.1. */
  readonly address?: string;
  /** Default: 53 in a namespace, and otherwise a free one. */
  readonly port?: number;
}

export class DnsServer {
  readonly #setup: Setup;
  readonly #prefix: string[];
  readonly #command: string[];
  #process: ChildProcess | undefined;
  /** The end of what the server has printed. */
  log = '';

  constructor(setup: Setup, command: string[], namespace: string | undefined) {
    this.#setup = setup;
    this.#command = command;
    this.#prefix = namespace === undefined ? [] : ['ip', 'netns', 'exec', namespace];
  }

  /** For a zone's `servers`. */
  get endpoint(): string {
    return formatEndpoint(this.#setup);
  }

  get pid(): number | undefined {
    return this.#process?.pid;
  }

  /** The lines that `dig +short` prints, asked from the server's own host. */
  async dig(name: string, type: string, ...options: string[]): Promise<string[]> {
    const { address, port } = this.#setup;
    const dig = [
      'dig',
      '-r',
      `@${address}`,
      '-p',
      String(port),
      '+short',
      '+norecurse',
      ...options,
      '-q',
      name,
      '-t',
      type,
    ];
    const [program = '', ...words] = [...this.#prefix, ...dig];
    const { stdout } = await promisify(execFile)(program, words, { maxBuffer: 2 ** 28 });
    return stdout.split('\n').filter((line) => line !== '' && !line.startsWith(';'));
  }

  /** Resolves once every zone that it is primary for answers. After `stop`, it comes back with its data. */
  async start(): Promise<void> {
    if (this.#process) return;
    const [program = '', ...words] = [...this.#prefix, ...this.#command];
    const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'] });
    const kill = (): boolean => child.kill('SIGKILL');
    const keep = (text: unknown): void => {
      this.log = `${this.log}${String(text)}`.slice(-KEPT_LOG_CHARACTERS);
    };
    this.#process = child;
    process.once('exit', kill);
    child.stdout.on('data', keep);
    child.stderr.on('data', keep);
    child.on('error', keep).on('close', () => {
      process.off('exit', kill);
      this.#process = undefined;
    });

    const deadline = Date.now() + START_LIMIT_MS;
    for (const zone of this.#setup.zones) {
      while (!(await this.#answersFor(zone))) {
        if (this.#process === undefined || Date.now() > deadline)
          throw new Error(`${this.#command[0]} did not start:\n${this.log}`);
        await sleep(50);
      }
    }
  }

  async #answersFor({ name, primary }: ServerZone): Promise<boolean> {
    const lines = await this.dig(name, 'SOA', '+tcp', '+time=1', '+tries=1').catch(() => undefined);
    return lines !== undefined && (primary !== undefined || lines.length > 0);
  }

  async stop(): Promise<void> {
    const child = this.#process;
    if (child === undefined) return;
    const closed = once(child, 'close');
    const impatience = setTimeout(() => child.kill('SIGKILL'), 5000);
    child.kill('SIGTERM');
    await closed;
    clearTimeout(impatience);
  }

  /** Stops it and removes its files. */
  async close(): Promise<void> {
    await this.stop();
    await rm(this.#setup.directory, { recursive: true, force: true });
  }
}

export async function startDnsServer(kind: DnsServerKind, options: DnsServerOptions): Promise<DnsServer> {
  const { namespace, address = '127.0.0.1', keys = [labKey] } = options;
  if (namespace === undefined && address !== '::1' && !address.startsWith('127.')) {
    throw new Error(`${address} is not loopback, so the server needs a namespace`);
  }
  const port = options.port ?? (namespace === undefined ? await freePort() : 53);
  const directory = await mkdtemp(join(options.parentDirectory ?? tmpdir(), `leasehold-${kind}-`));
  const zones = options.zones.map((zone, index) => ({ ...zone, file: join(directory, `zone-${index}.db`) }));
  for (const zone of zones) await writeFile(zone.file, zoneFile(zone));

  const setup = { directory, address, port, keys, zones };
  const server = new DnsServer(setup, await preparers[kind](setup), namespace);
  try {
    await server.start();
  } catch (error) {
    await server.close();
    throw error;
  }
  return server;
}
