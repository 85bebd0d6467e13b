import { cidr, formatIpv4Range, hostRange, type Ipv4Range, ipv4, parseIpv4Range, rangeSize } from '@leasehold/net';
import * as z from 'zod';
import { AddressRange } from './scalars.ts';

/** docs/sweeps.md states these. */
export const sweepLimits = {
  addresses: 65_536,
  /** Each ping to an absent host takes a place in the last router's neighbour table for some seconds. */
  perSecond: { arp: 500, ping: 100 },
  atOnce: 3,
} as const;

export const SweepSettings = z
  .strictObject({
    everyHours: z.int().min(1).max(720).describe('How often it is swept. Default: only on request.'),
    range: AddressRange.describe('The part that is swept, unless a request names another. Default: all of it.'),
    perSecond: z
      .int()
      .min(1)
      .max(sweepLimits.perSecond.arp)
      .describe(
        `The most packets a second. Default: ${sweepLimits.perSecond.arp}. Pings never exceed ${sweepLimits.perSecond.ping}.`,
      ),
  })
  .partial()
  .describe('IPv4: how to look for the devices that are there.')
  .meta({ id: 'SweepSettings' });
export type SweepSettings = z.infer<typeof SweepSettings>;

export const IPV6_IS_NOT_SWEPT = 'an IPv6 subnet has too many addresses to ask each one, so it cannot be swept';

/** The addresses that a sweep of an IPv4 subnet asks, or what is wrong with `range`. */
export function sweptRange(subnet: string, range = subnet): Ipv4Range | string {
  const [network, wanted] = [cidr(subnet), parseIpv4Range(range)];
  if (wanted === undefined || wanted.first < network.first || wanted.last > network.last) {
    return `${range} is outside the subnet ${subnet}`;
  }
  const hosts = hostRange(network);
  const swept = { first: ipv4(Math.max(wanted.first, hosts.first)), last: ipv4(Math.min(wanted.last, hosts.last)) };
  if (swept.first > swept.last) return `${range} is outside the host addresses (${formatIpv4Range(hosts)})`;
  if (rangeSize(swept) <= sweepLimits.addresses) return swept;
  return `a sweep asks at most ${sweepLimits.addresses} addresses, and ${range} has ${rangeSize(swept)}; give a range of no more than that`;
}
