import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { toHex } from '@leasehold/net';
import { eventually } from './eventually.ts';
import { type Program, run } from './program.ts';

export interface Port {
  /** Default: eth0. */
  readonly name?: string;
  /** With its prefix length. */
  readonly address?: string;
  /** Default: a random one. */
  readonly mac?: string;
  /** The host's default route. */
  readonly router?: string;
}

/** What a host uses of the `Lab` that made it. */
export interface HostOwner {
  directory(name: string): string;
  defer(ending: () => unknown): void;
  start(command: readonly string[], env?: NodeJS.ProcessEnv): Program;
  host(name: string): Promise<Host>;
}

/** A machine of the lab. */
export class Host {
  readonly lab: HostOwner;
  readonly namespace: string;

  constructor(lab: HostOwner, namespace: string) {
    this.lab = lab;
    this.namespace = namespace;
  }

  /** The command that runs `command` here. It has mounts of its own too. */
  inside(command: readonly string[]): string[] {
    return ['ip', 'netns', 'exec', this.namespace, ...command];
  }

  run(...command: string[]): Promise<string> {
    return run(this.inside(command));
  }

  start(command: readonly string[], env?: NodeJS.ProcessEnv): Program {
    return this.lab.start(this.inside(command), env);
  }

  /** Such as `ip('address add 192.0.2.1/24 dev eth0')`. */
  ip(words: string): Promise<string> {
    return run(['ip', '-n', this.namespace, ...words.split(' ')]);
  }

  /** `name` is a path under /proc/sys/net, which each namespace has to itself. */
  async setting(name: string, value: string | number): Promise<void> {
    await this.run('sh', '-c', 'echo "$2" > "/proc/sys/net/$1"', 'sh', name, String(value));
  }

  /** Brings up an interface that exists, and waits until it can carry packets. */
  async configure({ name = 'eth0', address, router }: Port): Promise<void> {
    if (address !== undefined) await this.ip(`address add ${address} dev ${name}`);
    await this.ip(`link set ${name} up`);
    if (router !== undefined) await this.ip(`route add default via ${router}`);
    await this.awaitCarrier(name);
  }

  /** Waits until the interface can speak IPv6, and gives it that address too. */
  async awaitIpv6(name = 'eth0', address?: string): Promise<void> {
    if (address !== undefined) await this.ip(`address add ${address} dev ${name} nodad`);
    await eventually(async () => {
      if (!(await this.ip(`address show dev ${name} -tentative`)).includes('fe80:'))
        throw new Error(`${name} has no link-local address.`);
    });
  }

  async awaitCarrier(name: string): Promise<void> {
    await eventually(async () => {
      if (!(await this.ip(`link show ${name}`)).includes('state UP')) throw new Error(`${name} did not come up.`);
    });
  }

  /** Plugs it into a network, and gives the new interface's hardware address. */
  async join(network: Network, port: Port = {}): Promise<string> {
    const { name = 'eth0', mac = `02:${toHex(randomBytes(5), ':')}` } = port;
    await network.plug(this, { ...port, name, mac });
    return mac;
  }

  /** A socket of this host's, on one of its addresses, for the test to use. */
  async udpSocket(address: string, port = 0): Promise<Socket> {
    const [program = '', ...words] = this.inside([
      process.execPath,
      join(import.meta.dirname, 'udp-socket.ts'),
      address,
      String(port),
    ]);
    const helper = spawn(program, words, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    const [, socket] = await once(helper, 'message', { signal: AbortSignal.timeout(30_000) });
    helper.kill();
    await once(helper, 'exit');
    return socket as Socket;
  }

  /** Makes a TCP port of this host's loopback answer on the same port of the machine's. */
  async expose(port: number): Promise<void> {
    const server = createServer();
    await once(server.listen(port, '127.0.0.1'), 'listening');
    const [program = '', ...words] = this.inside([process.execPath, join(import.meta.dirname, 'doorway.ts')]);
    const doorway = spawn(program, words, { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
    this.lab.defer(() => doorway.kill());
    doorway.send(port, server);
    await once(doorway, 'message', { signal: AbortSignal.timeout(30_000) });
    server.close();
  }
}

export class Network {
  readonly #host: Host;
  #ports = 0;

  constructor(host: Host) {
    this.#host = host;
  }

  /** A new host with one interface, plugged in here. */
  async host(name: string, port: Port = {}): Promise<Host> {
    const host = await this.#host.lab.host(name);
    await host.join(this, port);
    return host;
  }

  async plug(host: Host, port: Port & { name: string; mac: string }): Promise<void> {
    const ours = `port${++this.#ports}`;
    await this.#host.ip(
      `link add ${ours} type veth peer name ${port.name} address ${port.mac} netns ${host.namespace}`,
    );
    await this.#host.ip(`link set ${ours} master switch up`);
    await host.configure(port);
    await this.#host.awaitCarrier(ours);
  }
}
