/** Real DHCP clients behind one interface. Their stock scripts, which rewrite the resolver and host name, never run. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Host } from '../host.ts';
import type { Need } from '../needs.ts';
import type { Program } from '../program.ts';
import { dhclient } from './dhclient.ts';
import { dhcpcd } from './dhcpcd.ts';
import type { ClientKind, ClientLease, ClientOptions, Variables } from './kind.ts';
import { udhcpc } from './udhcpc.ts';

export type { ClientLease, ClientOptions };

const kinds = { dhclient, dhcpcd, udhcpc };
export type ClientName = keyof typeof kinds;
export const clientNames = Object.keys(kinds) as ClientName[];

/** For `missing('root', ...clientNeeds)`. */
export const clientNeeds: Need[] = ['dhclient', 'dhcpcd', 'busybox'];

function parseVariables(block: string): Variables {
  return Object.fromEntries(block.split('\n').map((line) => line.split(/=(.*)/, 2)));
}

export class DhcpClient {
  readonly host: Host;
  readonly program: Program;
  readonly #kind: ClientKind;
  readonly #command: string[];
  readonly #reports: string;

  constructor(name: ClientName, host: Host, options: ClientOptions) {
    const directory = options.directory ?? host.lab.directory(name);
    const script = join(directory, 'script');
    this.host = host;
    this.#kind = kinds[name];
    this.#reports = join(directory, 'reports');

    const report = `printf '%s\\n\\n' "$(env)" >> '${this.#reports}'`;
    writeFileSync(this.#reports, '');
    writeFileSync(script, `#!/bin/sh\n${this.#kind.apply}\n${report}\n`, { mode: 0o755 });
    const command = this.#kind.prepare({ interface: 'eth0', ...options, directory, script });
    this.#command = ['unshare', '--uts', ...command];
    this.program = host.start(this.#command, { PATH: process.env.PATH });
  }

  /** Each ACK that it has accepted, oldest first. */
  get leases(): ClientLease[] {
    const complete = readFileSync(this.#reports, 'utf8').split('\n\n').slice(0, -1);
    return complete.flatMap((block) => this.#kind.read(parseVariables(block)) ?? []);
  }

  /** Waits for its first lease, which by then is on the interface. */
  bound(): Promise<ClientLease> {
    return this.program.until('a lease', () => this.leases[0]);
  }

  /** Waits for the next ACK. dhcpcd and udhcpc are told to renew now; dhclient needs a short lease or T1. */
  async renew(): Promise<ClientLease> {
    const next = this.leases.length;
    await this.#kind.renew?.(this.program);
    return this.program.until('a renewal', () => this.leases[next]);
  }

  /** Sends RELEASE and stops. */
  async release(): Promise<void> {
    await this.#kind.release(this.program, (...flags) => this.host.run(...this.#command, ...flags));
  }

  /** Stops cleanly, and keeps its lease. */
  async stop(): Promise<void> {
    await (this.#kind.stop?.(this.program) ?? this.program.stop());
  }

  /** Stops without a word, as a laptop does when its lid is shut. */
  async vanish(): Promise<void> {
    await this.program.stop('SIGKILL');
  }
}

export function startClient(name: ClientName, host: Host, options: ClientOptions = {}): DhcpClient {
  return new DhcpClient(name, host, options);
}
