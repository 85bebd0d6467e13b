/** Everything that a decision about one message rests on. */
import type { LeaseRecord } from '@leasehold/contract';
import { type Ipv4, ipv4 } from '@leasehold/net';
import type { ClassSet } from '../../classes.ts';
import { parseOpaque } from '../../client-text.ts';
import type { ReservationMatch } from '../../reservations.ts';
import type { Client, Identity } from '../client.ts';
import type { Place } from '../policy/policy.ts';
import type { Profile } from '../policy/profile.ts';
import type { Subnet } from '../policy/subnet.ts';
import type { Segment } from '../policy/topology.ts';
import type { OfferKey, Slot } from '../state/holdings.ts';
import type { Inventory } from '../state/inventory.ts';
import { OptionCode } from '../wire/message.ts';

export interface Circumstances {
  readonly segment: Segment;
  readonly addressInUse: Ipv4 | undefined;
  readonly ownAddresses: readonly { readonly address: Ipv4 }[];
  readonly steady: number;
}

export interface Held {
  readonly address: Ipv4;
  readonly lease: LeaseRecord;
}

export interface Facts extends Circumstances {
  readonly inventory: Inventory;
  readonly client: Client;
  readonly classes: ClassSet;
  readonly reservation: ReservationMatch<Ipv4> | undefined;
  /** Its active lease on this segment, or else its latest. */
  readonly held: Held | undefined;
  /** What its offer is filed under. */
  readonly offerKey: OfferKey;
}

/** RFC 2131 §4.2: by client identifier, and by hardware address when either side has none. */
export function isSameClient(subnet: Subnet, client: Identity, holder: Identity): boolean {
  const isSameMac = client.mac !== null && client.mac === holder.mac;
  const goesById = subnet.link.matchClientId || client.mac === null;
  if (!goesById || client.clientId === null || holder.clientId === null) return isSameMac;
  if (client.clientId !== holder.clientId) return false;

  // Clones share an identifier. Where a reservation tells them apart, so do we.
  return isSameMac || subnet.reservations.ofDevice(client)?.reserved === subnet.reservations.ofDevice(holder)?.reserved;
}

function isBetter({ lease }: Slot, other: Slot | undefined): boolean {
  if (other === undefined) return true;
  return other.lease.state !== 'active' && (lease.state === 'active' || lease.renewedAt > other.lease.renewedAt);
}

function findHeld(inventory: Inventory, { subnets }: Segment, client: Client): Held | undefined {
  let best: Slot | undefined;
  for (const subnet of subnets) {
    const clients = inventory.clients(subnet);
    const byMac = clients.byMac(client);
    if (byMac && isBetter(byMac, best) && isSameClient(subnet, client, byMac.lease)) best = byMac;
    const byClientId = clients.byClientId(client);
    if (byClientId && isBetter(byClientId, best) && isSameClient(subnet, client, byClientId.lease)) best = byClientId;
  }
  return best && { address: ipv4(best.key), lease: best.lease };
}

function findReservation({ subnets }: Segment, client: Client): ReservationMatch<Ipv4> | undefined {
  let ofPort: ReservationMatch<Ipv4> | undefined;
  for (const { reservations } of subnets) {
    const ofDevice = reservations.ofDevice(client);
    if (ofDevice) return ofDevice;
    ofPort ??= reservations.ofPort(client.relayInformation.circuitId);
  }
  return ofPort;
}

/** A renewal passes no relay. Without what the relay said before, the client would lose its class or reservation. */
function withRememberedPort(client: Client, held: Held | undefined, inUse: Ipv4 | undefined): Client {
  if (held === undefined || held.address !== inUse) return client;
  if (client.isRelayed || client.message.options.has(OptionCode.relayInformation)) return client;
  const { circuitId, remoteId } = held.lease;
  if (circuitId === null && remoteId === null) return client;
  const relayInformation = {
    circuitId: circuitId === null ? undefined : parseOpaque(circuitId),
    remoteId: remoteId === null ? undefined : parseOpaque(remoteId),
  };
  return { ...client, relayInformation };
}

function offerKeyOf({ subnets: [{ settings, link }] }: Segment, { mac, clientId }: Identity): OfferKey {
  return { segment: settings.cidr, client: (link.matchClientId ? (clientId ?? mac) : (mac ?? clientId)) ?? '' };
}

export function gatherFacts(inventory: Inventory, sender: Client, circumstances: Circumstances): Facts {
  const { segment, addressInUse, ownAddresses, steady } = circumstances;
  const held = findHeld(inventory, segment, sender);
  const client = withRememberedPort(sender, held, addressInUse);
  return {
    segment,
    addressInUse,
    ownAddresses,
    steady,
    inventory,
    client,
    classes: inventory.policy.classifier.classify(client),
    reservation: findReservation(segment, client),
    held,
    offerKey: offerKeyOf(segment, client),
  };
}

export function profileFor({ inventory, classes, reservation }: Facts, place: Place): Profile {
  return inventory.policy.profile(place, classes, reservation?.reserved);
}

/** The subnet of the address, if that is on the client's link. */
export function subnetOnLink({ inventory, segment }: Facts, address: Ipv4): Subnet | undefined {
  const subnet = inventory.policy.topology.subnetAt(address);
  return subnet && segment.subnets.includes(subnet) ? subnet : undefined;
}

/** The client's own lease of the address, active or ended. */
export function ownLease(facts: Facts, address: Ipv4): LeaseRecord | undefined {
  const subnet = subnetOnLink(facts, address);
  const lease = facts.inventory.holdings.lease(address);
  return subnet && lease && lease.state !== 'declined' && isSameClient(subnet, facts.client, lease) ? lease : undefined;
}

export function isOwnAddress({ ownAddresses }: Facts, address: Ipv4): boolean {
  return ownAddresses.some((own) => own.address === address);
}

/** True too when the message names no server. RFC 5107 §4: a relay may have lent us its own address. */
export function isForUs(facts: Facts): boolean {
  const { serverId, relayInformation } = facts.client;
  return serverId === undefined || serverId === relayInformation.serverIdOverride || isOwnAddress(facts, serverId);
}
