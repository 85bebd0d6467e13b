import { Cidr, Ipv4Address } from '@leasehold/contract';
import { cidr, formatIpv4, ip, ipv4, ipv4Network, prefixLengthOf, reverseName } from '@leasehold/net';
import { cannot, valid } from './problems.ts';

export function prefixOf(address: string | undefined, netmask: string | undefined): string {
  const mask = ip(valid(Ipv4Address, netmask ?? ''));
  const length = Math.clz32(~mask);
  if (ipv4Network(mask, length).mask !== mask) cannot(`${netmask} is not a netmask`);
  return valid(Cidr, `${address}/${length}`);
}

const MOST_REVERSE_ZONES = 16;

/** The zones that hold a network's PTR names: its own where they are few, or else the one around it. */
export function reverseZonesOf(network: string): string[] {
  const length = prefixLengthOf(network);
  const [address = ''] = network.split('/');
  if (address.includes(':'))
    return [
      reverseName(address)
        .split('.')
        .slice(32 - Math.max(1, Math.floor(length / 4)))
        .join('.'),
    ];
  const wanted = Math.min(3, Math.ceil(length / 8));
  const count = 2 ** Math.max(0, wanted * 8 - length);
  const octets = Math.max(1, count > MOST_REVERSE_ZONES ? wanted - 1 : wanted);
  return Array.from({ length: octets === wanted ? count : 1 }, (_, index) =>
    reverseName(formatIpv4(ipv4(cidr(network).first + index * 2 ** (32 - octets * 8))))
      .split('.')
      .slice(4 - octets)
      .join('.'),
  );
}
