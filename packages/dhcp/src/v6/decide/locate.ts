/** Which link a client is on. */
import { formatOpaque, type Policy, parseOpaque, type Segment, type Subnet } from '@leasehold/leases';
import { bytesEqual, formatIpv6 } from '@leasehold/net';
import type { Client } from '../client.ts';
import type { Arrival6 } from '../link.ts';

/** A relay that does not say which link its client is on, with what else there is to know it by. */
export interface UnplacedRelay {
  /** The link-local address that it gives, if any, and the address that it sends from. */
  readonly addresses: readonly string[];
  readonly interfaceId: Uint8Array | undefined;
}

export type Location =
  | { readonly kind: 'found'; readonly segment: Segment }
  | { readonly kind: 'untrusted-relay' | 'not-relayed' }
  | { readonly kind: 'no-subnet'; readonly unplaced?: UnplacedRelay };

function isLinkLocal(address: string): boolean {
  return /^fe[89ab].:/.test(address);
}

/** How closely the subnet's settings name the relay: zero if they do not, and most if by both address and id. */
function closenessOf({ settings }: Subnet, { addresses, interfaceId }: UnplacedRelay): number {
  const { relayAddresses = [], relayInterfaceIds = [] } = settings;
  const isId = (text: string): boolean =>
    interfaceId !== undefined && bytesEqual(parseOpaque(text) ?? new Uint8Array(), interfaceId);
  if (relayAddresses.length > 0 && !relayAddresses.some((address) => addresses.includes(address))) return 0;
  if (relayInterfaceIds.length > 0 && !relayInterfaceIds.some(isId)) return 0;
  return Number(relayAddresses.length > 0) + 2 * Number(relayInterfaceIds.length > 0);
}

/** The link that the admin has tied the relay to. */
export function tiedSegment({ topology }: Policy, relay: UnplacedRelay): Segment | undefined {
  let best: { subnet: Subnet; closeness: number } | undefined;
  for (const subnet of topology.tiedToRelays) {
    const closeness = closenessOf(subnet, relay);
    if (closeness > (best?.closeness ?? 0)) best = { subnet, closeness };
  }
  return best && topology.segmentOf(best.subnet);
}

export function describeUnplaced({ addresses, interfaceId }: UnplacedRelay): { subject: string; message: string } {
  const [address = ''] = addresses;
  const id = interfaceId?.length ? formatOpaque(interfaceId) : undefined;
  const orById = id === undefined ? '' : `, or "${id}" to its relayInterfaceIds`;
  return {
    subject: id === undefined ? address : `${address} ${id}`,
    message:
      `The relay ${address} does not say which network its clients are on, so they get no answer. ` +
      `Give it a global address on their link, or add ${address} to their subnet's relayAddresses${orById}.`,
  };
}

/** The relay nearest the client sent from the address that the next relay, or else the socket, saw. */
function relaySource({ message: { relays } }: Client, { fromAddress }: Arrival6): string {
  const next = relays.at(-2);
  return next ? formatIpv6(next.peerAddress) : fromAddress;
}

/** RFC 6221 §6.1: a switch gives no link address, and passes the message on from the client's address to all servers. */
function isSwitchOnOurLink({ relay, message }: Client, { link, fromAddress, isMulticast }: Arrival6): boolean {
  if (relay !== undefined || link.interfaceName === undefined || !isLinkLocal(fromAddress)) return false;
  return isMulticast || message.relays.some(({ peerAddress }) => formatIpv6(peerAddress) === fromAddress);
}

function found(segment: Segment | undefined): Location {
  return segment ? { kind: 'found', segment } : { kind: 'no-subnet' };
}

export function locate(policy: Policy, client: Client, arrival: Arrival6): Location {
  const { topology } = policy;
  const { link, fromAddress } = arrival;
  if (client.message.relays.length === 0) {
    return link.interfaceName === undefined ? { kind: 'not-relayed' } : found(topology.attachedTo(link, 6));
  }

  // RFC 8415 §13.1
  const { relay } = client;
  const linkAddress = relay !== undefined && !isLinkLocal(relay) ? relay : undefined;
  if (!policy.trustsRelay(linkAddress ?? fromAddress)) return { kind: 'untrusted-relay' };
  if (linkAddress !== undefined) return found(topology.segmentAt(linkAddress));

  // Every link has the same link-local addresses, so the one that a relay sends from says more about it.
  const addresses = [...new Set([relaySource(client, arrival), relay ?? []].flat())];
  const unplaced = { addresses, interfaceId: client.circuitId };
  const segment =
    tiedSegment(policy, unplaced) ?? (isSwitchOnOurLink(client, arrival) ? topology.attachedTo(link, 6) : undefined);
  return segment ? { kind: 'found', segment } : { kind: 'no-subnet', unplaced };
}
