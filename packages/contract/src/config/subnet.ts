import { addressFamily, isHostLabel } from '@leasehold/net';
import * as z from 'zod';
import {
  Address,
  AddressRange,
  Cidr,
  Comment,
  DomainName,
  EntryName,
  HexBytes,
  InterfaceName,
  Ipv6Address,
  Mac,
  Tag,
} from './scalars.ts';
import { LinkSettings, Settings } from './settings.ts';
import { SweepSettings } from './sweep.ts';

export const Pool = z
  .strictObject({
    range: AddressRange,
    delegatedLength: z.int().min(1).max(128).optional().describe('IPv6: the pool gives out prefixes of this length.'),
    comment: Comment.optional(),
    classes: z.array(EntryName).optional().describe('Only members of one of these classes are served.'),
    denyClasses: z.array(EntryName).optional().describe('Members of these classes are never served.'),
    knownClientsOnly: z.boolean().optional().describe('Only clients that have a reservation are served.'),
    ...Settings.shape,
  })
  .meta({ id: 'Pool' });
export type Pool = z.infer<typeof Pool>;

export const HostName = DomainName.refine(
  (name) => name.split('.').every(isHostLabel),
  'a host name holds letters, digits and hyphens, and no hyphen at either end',
);

export const Reservation = z
  .strictObject({
    mac: z
      .union([Mac, z.array(Mac).min(1)], { error: 'expected a hardware address such as 02:00:00:00:00:01, or a list' })
      .optional()
      .describe('One hardware address, or all those of one device.'),
    clientId: HexBytes.optional().describe('Option 61.'),
    duid: HexBytes.optional().describe('The DHCPv6 client identifier, which an IPv4 client may send too (RFC 4361).'),
    circuitId: z.string().min(1).max(767).optional().describe('The switch port: text, or bytes after "0x".'),
    address: Address.optional().describe('Without one, the client is known and is served from a pool.'),
    prefix: Cidr.optional().describe('IPv6: a prefix to delegate to it.'),
    hostname: HostName.optional().describe('One label, completed with the domain, or a full name.'),
    comment: Comment.optional(),
    tags: z.array(Tag).max(32).optional().describe('Labels to search by. They do not change what a client gets.'),
    ...Settings.shape,
  })
  .meta({ id: 'Reservation' });
export type Reservation = z.infer<typeof Reservation>;

export function reservationMacs({ mac }: Reservation): readonly string[] {
  return typeof mac === 'string' ? [mac] : (mac ?? []);
}

/** A reservation with no identifier records a device whose address is set by hand. */
export function isStaticHost({ mac, clientId, duid, circuitId }: Reservation): boolean {
  return (mac ?? clientId ?? duid ?? circuitId) === undefined;
}

/** What identifies a reservation within its subnet, in routes and in storage. */
export function reservationKey(reservation: Reservation): string {
  const { address, clientId, duid, circuitId } = reservation;
  const identifier = (clientId && `id:${clientId}`) ?? (duid && `duid:${duid}`) ?? `circuit:${circuitId}`;
  return address ?? reservationMacs(reservation)[0] ?? identifier;
}

export const Subnet = z
  .strictObject({
    name: EntryName,
    cidr: Cidr,
    comment: Comment.optional(),
    sharedNetwork: EntryName.optional().describe('Subnets that give the same name here are on one link.'),
    interface: InterfaceName.optional().describe('Serves direct clients there, though it has no address in cidr.'),
    relayAddresses: z
      .array(Ipv6Address)
      .optional()
      .describe('IPv6: relays that give no global link address, and whose clients are in this subnet.'),
    relayInterfaceIds: z
      .array(z.string().min(1).max(767))
      .optional()
      .describe('IPv6: the same, by interface id: text, or bytes after "0x". With relayAddresses, both must match.'),
    exclusions: z.array(AddressRange).optional().describe('Addresses and prefixes that pools never give out.'),
    sweep: SweepSettings.optional(),
    ...LinkSettings.shape,
    ...Settings.shape,
    pools: z.array(Pool).optional(),
    reservations: z.array(Reservation).optional(),
  })
  .meta({ id: 'Subnet' });
export type Subnet = z.infer<typeof Subnet>;

export function familyOf({ cidr }: Pick<Subnet, 'cidr'>): 4 | 6 {
  return addressFamily(cidr);
}
