import { networkInterfaces } from 'node:os';
import { addressFamily } from '@leasehold/net';
import { dnsEndpoint } from './sockets.ts';

function hostAddresses(family: 4 | 6): string[] {
  const addresses = Object.values(networkInterfaces()).flatMap((entries) => entries ?? []);
  return addresses
    .filter(({ address, scopeid }) => addressFamily(address) === family && !scopeid)
    .map(({ address }) => address);
}

/** Where the listeners can be reached, with `0.0.0.0` and `::` standing for the machine's addresses. */
export function ownAddresses(listen: readonly string[]): string[] {
  return listen.flatMap((endpoint) => {
    const { address } = dnsEndpoint(endpoint);
    return address === '0.0.0.0' || address === '::' ? hostAddresses(addressFamily(address)) : [address];
  });
}
