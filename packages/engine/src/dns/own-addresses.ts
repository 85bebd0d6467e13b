import { networkInterfaces } from 'node:os';
import { type Config, dnsListenersOf } from '@leasehold/contract';
import { addressFamily } from '@leasehold/net';
import { dnsEndpoint } from './sockets.ts';

function hostAddresses(family: 4 | 6): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((entries) => entries ?? []);
  return addresses
    .filter(({ address, scopeid }) => addressFamily(address) === family && !scopeid)
    .map(({ address }) => address);
}

function isWildcard(address: string): boolean {
  return address === '0.0.0.0' || address === '::';
}

/** Where the listeners can be reached, with `0.0.0.0` and `::` standing for the machine's addresses. */
function ownAddresses(listen: readonly string[]): string[] {
  return listen.flatMap((endpoint) => {
    const { address } = dnsEndpoint(endpoint);
    return isWildcard(address) ? hostAddresses(addressFamily(address)) : [address];
  });
}

/**
 * The addresses that a zone gives for its name servers. They come from the whole site's configuration, so that every
 * node gives the same.
 */
export function siteAddresses({ dns }: Config, site: Config): string[] {
  const own = ownAddresses(dns.listen ?? []);
  if (site.nodes.length === 0) return own;
  const named = dnsListenersOf(site).map((endpoint) => dnsEndpoint(endpoint).address);
  return [...new Set([...named.filter((address) => !isWildcard(address)), ...own])];
}
