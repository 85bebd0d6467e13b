/** How this machine reaches a subnet that is to be swept, and why it cannot. */
import type { SweepMethod } from '@leasehold/contract';
import { addressBytes, contains, formatIpv4, type Ipv4, type Ipv4Network, type Ipv4Range, ipv4 } from '@leasehold/net';
import { done, type Outcome, refuse } from '../commands.ts';
import { errorCode } from '../errors.ts';
import { type Device, readDevices } from './host-interfaces.ts';
import { linux } from './libc.ts';
import { LOCAL_ROUTE, NetlinkRoutes, type RouteDetails } from './netlink-routes.ts';
import { byArp, byEcho } from './probe-methods.ts';
import type { ProbeMethod } from './prober.ts';

export interface SweepTarget {
  readonly range: Ipv4Range;
  /** The subnet, and the others of its shared network. */
  readonly link: readonly { readonly network: Ipv4Network; readonly interfaceName: string | undefined }[];
}

/** Its sockets are its own, so DHCP's probes never wait behind a sweep's. */
export interface SweepPath extends ProbeMethod {
  readonly method: SweepMethod;
  readonly interfaceName: string;
  /** `own`: this machine has the address. `off-path`: it is routed in a way that this method does not suit. */
  kindOf(address: Ipv4): 'target' | 'own' | 'off-path';
  /** Why silence would mean nothing just now. */
  problem(): string | undefined;
}

/** A few addresses at the start of the range may be this machine's. */
const MOST_OWN_ADDRESSES = 256;

function usesArp({ flags }: Device): boolean {
  return (flags & (linux.IFF_NOARP | linux.IFF_LOOPBACK)) === 0;
}

function problemOf({ name, index }: Device): string | undefined {
  const now = readDevices().get(name);
  if (now?.index !== index) return `The interface ${name} is gone.`;
  return (now.flags & linux.IFF_LOWER_UP) === 0 ? `${name} is down or unplugged.` : undefined;
}

function routeTo(routes: NetlinkRoutes, address: Ipv4): RouteDetails {
  return routes.describe(addressBytes(formatIpv4(address)));
}

function arpPath(device: Device, mac: Uint8Array): SweepPath {
  const own = new Set(device.addresses.map(({ address }) => address));
  return {
    ...byArp(device, device.index, mac),
    method: 'arp',
    interfaceName: device.name,
    kindOf: (address) => (own.has(address) ? 'own' : 'target'),
    problem: () => problemOf(device),
  };
}

/**
 * A ping to a neighbour would take a place in the kernel's neighbour table, which a /22 fills, and DHCP's replies
 * need that table too. So each address's route is looked up first, which also keeps pings from broadcast addresses.
 */
function pingPath(device: Device): SweepPath {
  const echoes = byEcho();
  let routes: NetlinkRoutes | undefined;
  return {
    ...echoes,
    method: 'ping',
    interfaceName: device.name,
    kindOf(address) {
      routes ??= new NetlinkRoutes();
      const { route, isUnicast, hasRouter } = routeTo(routes, address);
      if (route === LOCAL_ROUTE) return 'own';
      return isUnicast && (hasRouter || (route === device.index && !usesArp(device))) ? 'target' : 'off-path';
    },
    problem: () => problemOf(device),
    close() {
      routes?.close();
      echoes.close();
    },
  };
}

function open(device: Device, isOnLink: boolean): Outcome<SweepPath> {
  const problem = problemOf(device);
  if (problem !== undefined) return refuse('not-possible', problem);
  if (!isOnLink || !usesArp(device)) return done(pingPath(device));
  if (device.mac === undefined) return refuse('not-possible', `${device.name} is not an Ethernet interface.`);
  return done(arpPath(device, device.mac));
}

function firstRoute({ first, last }: Ipv4Range): RouteDetails {
  const routes = new NetlinkRoutes();
  try {
    const end = Math.min(last, first + MOST_OWN_ADDRESSES);
    for (let address: number = first; ; address++) {
      const details = routeTo(routes, ipv4(address));
      if (details.isUnicast || typeof details.route === 'string' || address === end) return details;
    }
  } finally {
    routes.close();
  }
}

function choose({ range, link }: SweepTarget): Outcome<SweepPath> {
  const devices = [...readDevices().values()];
  for (const { network, interfaceName } of link) {
    const attached = devices.filter((device) =>
      interfaceName === undefined
        ? usesArp(device) && device.addresses.some(({ address }) => contains(network, address))
        : device.name === interfaceName,
    );
    const device = attached.find(({ flags }) => flags & linux.IFF_LOWER_UP) ?? attached[0];
    if (device !== undefined) return open(device, true);
    if (interfaceName !== undefined) {
      return refuse('not-possible', `This machine has no interface called ${interfaceName}.`);
    }
  }

  const { route, isUnicast, hasRouter } = firstRoute(range);
  const first = formatIpv4(range.first);
  if (typeof route === 'string') return refuse('not-possible', `This machine has no route to ${first} (${route}).`);
  const device = devices.find(({ index }) => index === route);
  if (device !== undefined && isUnicast) return open(device, !hasRouter);
  return refuse('not-possible', `${first} is an address of this machine, of a broadcast or of a group.`);
}

/** By ARP where the subnet is on one of our links, since a host may ignore a ping but not that. Otherwise by ping. */
export function openSweepPath(target: SweepTarget): Outcome<SweepPath> {
  try {
    return choose(target);
  } catch (error) {
    const code = errorCode(error);
    return refuse(
      'unavailable',
      code === 'EPERM' || code === 'EACCES'
        ? 'A sweep needs a privilege; run as root, or grant CAP_NET_RAW.'
        : `A sweep cannot begin: the system answered ${code}.`,
    );
  }
}
