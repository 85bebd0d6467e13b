import type { Config, HostInterface } from '@leasehold/contract';
import { isLoopback } from '@leasehold/dns';
import { listInterfaces } from '@leasehold/engine/network';
import { serverAddresses } from '@leasehold/leases';

/** The addresses of this machine's interfaces, other than loopback. */
export function interfaceAddresses(interfaces: readonly HostInterface[] = listInterfaces()): string[] {
  return interfaces
    .filter(({ loopback }) => !loopback)
    .flatMap(({ addresses, ipv6Addresses }) => [...addresses, ...ipv6Addresses])
    .map((text) => text.split('/', 1).join());
}

/** A server that keeps to loopback, as the demo does, is on none of its machine's networks, whatever their numbers. */
function isOnNetwork(config: Config): boolean {
  const servesInterfaces = [config, ...config.nodes].some(({ dhcp }) => (dhcp?.interfaces ?? []).length > 0);
  return servesInterfaces || !serverAddresses(config).every(isLoopback);
}

/** The addresses that the site's machines use. `reported` are those that its nodes have told each other of. */
export function machineAddresses(config: Config, reported: readonly string[] = []): string[] {
  return isOnNetwork(config) ? [...interfaceAddresses(), ...reported] : [];
}
