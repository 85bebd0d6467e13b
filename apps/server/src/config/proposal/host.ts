/** What the machine says about its network. It is only read. */
import { readFile } from 'node:fs/promises';
import { endianness } from 'node:os';
import type { HostInterface } from '@leasehold/contract';
import { listInterfaces } from '@leasehold/engine/network';
import { canonicalAddress } from '@leasehold/net';

export interface DefaultRoute {
  readonly interface: string;
  readonly gateway: string;
}

export interface HostFacts {
  readonly interfaces: readonly HostInterface[];
  /** The preferred one first. */
  readonly defaultRoutes: readonly DefaultRoute[];
  readonly nameServers: readonly string[];
}

/** The kernel prints an address as one number in the machine's byte order. */
function routeAddress(hex: string): string {
  const bytes = [...Buffer.from(hex, 'hex')];
  return (endianness() === 'LE' ? bytes.toReversed() : bytes).join('.');
}

/** From the text of /proc/net/route. */
export function parseDefaultRoutes(table: string): DefaultRoute[] {
  const none = '00000000';
  const routes = table.split('\n').flatMap((line) => {
    const [name = '', destination, gateway = none, , , , metric, mask] = line.trim().split(/\s+/);
    const isDefault = destination === none && mask === none && gateway !== none;
    return isDefault ? [{ name, gateway, metric: Number(metric) }] : [];
  });
  return routes
    .toSorted((left, right) => left.metric - right.metric)
    .map(({ name, gateway }) => ({ interface: name, gateway: routeAddress(gateway) }));
}

/** From the text of resolv.conf. An address with a scope, such as fe80::1%eth0, is left out. */
export function parseNameServers(text: string): string[] {
  const lines = text.matchAll(/^[ \t]*nameserver[ \t]+([^\s#;]+)/gm);
  return [...lines].flatMap(([, address = '']) => canonicalAddress(address) ?? []);
}

/** /etc/resolv.conf may name only a local stub resolver. The other files then name the servers behind it. */
const resolverFiles = [
  '/etc/resolv.conf',
  '/run/systemd/resolve/resolv.conf',
  '/run/NetworkManager/no-stub-resolv.conf',
];

function textOf(path: string): Promise<string> {
  return readFile(path, 'utf8').catch(() => '');
}

export async function readHostFacts(): Promise<HostFacts> {
  const resolvers = await Promise.all(resolverFiles.map(textOf));
  return {
    interfaces: listInterfaces(),
    defaultRoutes: parseDefaultRoutes(await textOf('/proc/net/route')),
    nameServers: [...new Set(resolvers.flatMap(parseNameServers))],
  };
}
