import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import type { Listener } from '@leasehold/contract';
import type { Endpoint } from '@leasehold/net';
import { errorCode } from '../errors.ts';
import type { Log } from '../log.ts';
import { dnsEndpoint } from './sockets.ts';
import type { Handler, TcpConnections } from './tcp-connections.ts';
import { openUdpServer, type UdpServer } from './udp-server.ts';

type Condition = Pick<Listener, 'state' | 'problem'>;

function describe(code: string, name: string, { address, port }: Endpoint): Condition {
  const failed = (problem: string): Condition => ({
    state: 'failed',
    problem: `DNS cannot listen on ${name}: ${problem}`,
  });
  switch (code) {
    case 'EADDRNOTAVAIL':
      return {
        state: 'waiting',
        problem: `DNS is waiting for ${address}, which is not an address of this machine; add it, or change dns.listen`,
      };
    case 'EADDRINUSE':
      return failed(
        `the port is in use; stop the program that has it (see "ss -lntup sport = :${port}"), or give dns.listen another address`,
      );
    case 'EACCES':
    case 'EPERM':
      return failed(
        `port ${port} needs a privilege; run as root, grant CAP_NET_BIND_SERVICE, or use a port above 1023`,
      );
    case 'EAFNOSUPPORT':
      return failed('IPv6 is turned off on this machine; turn it on, or change dns.listen');
    default:
      return failed(`the system answered ${code}; check dns.listen`);
  }
}

/** UDP and TCP on one address and port: both, or neither. */
export class DnsListener {
  readonly #name: string;
  readonly #handle: Handler;
  readonly #connections: TcpConnections;
  readonly #log: Log;
  #sockets: { udp: UdpServer; tcp: Server } | undefined;
  #condition: Condition = { state: 'waiting', problem: null };

  constructor(name: string, handle: Handler, connections: TcpConnections, log: Log) {
    this.#name = name;
    this.#handle = handle;
    this.#connections = connections;
    this.#log = log;
  }

  get status(): Listener {
    return { service: 'dns', name: this.#name, ...this.#condition };
  }

  /** Does nothing when it is open already. A failure shows in `status`, and is logged once. */
  async open(): Promise<void> {
    if (this.#sockets) return;
    const name = this.#name;
    const endpoint = dnsEndpoint(name);
    const logError = (problem: string): void => this.#log('debug', 'dns.socket-error', problem, { listener: name });
    let udp: UdpServer | undefined;
    const tcp = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => this.#connections.accept(socket));
    try {
      udp = await openUdpServer(endpoint, this.#handle, logError);
      await once(tcp.listen({ host: endpoint.address, port: endpoint.port, ipv6Only: true }), 'listening');
    } catch (error) {
      await udp?.close();
      const condition = describe(errorCode(error), name, endpoint);
      if (condition.problem !== this.#condition.problem) {
        const level = condition.state === 'failed' ? 'error' : 'warn';
        this.#log(level, 'dns.listener-down', condition.problem ?? '', { listener: name });
      }
      this.#condition = condition;
      return;
    }

    tcp.on('error', (error) => logError(error.message));
    this.#sockets = { udp, tcp };
    this.#condition = { state: 'listening', problem: null };
    this.#log('info', 'dns.listening', `DNS is listening on ${name}`, { listener: name });
  }

  /** Connections that are open finish by themselves. */
  async close(): Promise<void> {
    const sockets = this.#sockets;
    this.#sockets = undefined;
    if (sockets === undefined) return;
    sockets.tcp.close();
    await sockets.udp.close();
  }
}
