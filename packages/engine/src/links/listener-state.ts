/** Why a socket is not open, and what to do about it, in one line. */
import type { Listener } from '@leasehold/contract';
import type { Endpoint } from '@leasehold/net';
import { errorCode } from '../errors.ts';
import { SERVER_PORT } from './frames.ts';
import type { Device } from './host-interfaces.ts';
import { linux } from './libc.ts';

export type ListenerState = Pick<Listener, 'state' | 'problem'>;

export const listening: ListenerState = { state: 'listening', problem: null };

function waiting(what: string): ListenerState {
  return { state: 'waiting', problem: `DHCP is waiting for ${what}` };
}

export function failed(name: string, why: string): ListenerState {
  return { state: 'failed', problem: `DHCP cannot listen on ${name}: ${why}` };
}

function portInUse(port: number, setting: string): string {
  return `port ${port} is in use; stop the program that has it (see "ss -lnup sport = :${port}"), or change ${setting}`;
}

function unexpected(error: unknown, setting: string): string {
  const [line] = (error instanceof Error ? error.message : String(error)).split('\n');
  return `the system answered "${line}"; check ${setting}`;
}

export function absentInterface(name: string): ListenerState {
  return waiting(`${name}, which is not an interface of this machine; add it, or change dhcp.interfaces`);
}

/** Undefined when it can be served. A carrier is not required: it comes and goes with the cable. */
export function unreadyInterface(
  { name, flags, addresses, ipv6Addresses }: Device,
  family: 4 | 6 = 4,
): ListenerState | undefined {
  if ((flags & linux.IFF_UP) === 0) return waiting(`${name}, which is down; bring it up ("ip link set ${name} up")`);
  if (family === 6) return ipv6Addresses.length > 0 ? undefined : waiting(`${name}, on which IPv6 is off; turn it on`);
  if (addresses.length === 0) return waiting(`${name}, which has no IPv4 address; give it a fixed one`);
  return undefined;
}

export function interfaceFailure(name: string, error: unknown, port = SERVER_PORT): ListenerState {
  switch (errorCode(error)) {
    case 'ENODEV':
      return absentInterface(name);
    case 'EADDRINUSE':
      return failed(name, portInUse(port, 'dhcp.interfaces'));
    case 'EACCES':
    case 'EPERM':
      return failed(name, 'that needs privileges; run as root, or grant CAP_NET_BIND_SERVICE and CAP_NET_RAW');
    case 'ENOSYS':
      return failed(name, 'serving an interface needs Linux; use dhcp.listen and a relay');
    default:
      return failed(name, unexpected(error, 'dhcp.interfaces'));
  }
}

export function endpointFailure(name: string, { address, port }: Endpoint, error: unknown): ListenerState {
  switch (errorCode(error)) {
    case 'EADDRNOTAVAIL':
      return waiting(`${address}, which is not an address of this machine; add it, or change dhcp.listen`);
    case 'EADDRINUSE':
      return failed(name, portInUse(port, 'dhcp.listen'));
    case 'EACCES':
    case 'EPERM':
      return failed(
        name,
        `port ${port} needs a privilege; run as root, grant CAP_NET_BIND_SERVICE, or use a port above 1023`,
      );
    default:
      return failed(name, unexpected(error, 'dhcp.listen'));
  }
}
