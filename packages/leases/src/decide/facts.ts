/** Everything that a decision about one address rests on. In DHCPv6, each association of a message has its own. */
import type { LeaseRecord } from '@leasehold/contract';
import { type Address, fromKey } from '../address.ts';
import type { Client } from '../client.ts';
import type { Time } from '../clock.ts';
import type { Identity } from '../device.ts';
import type { OwnAddresses } from '../own-addresses.ts';
import type { ClassSet } from '../policy/classes.ts';
import type { Profile } from '../policy/levels.ts';
import type { ReservationMatch } from '../policy/reservations.ts';
import type { Place, Subnet } from '../policy/subnet.ts';
import type { Segment } from '../policy/topology.ts';
import type { OfferKey } from '../table/holdings.ts';
import type { Inventory } from '../table/inventory.ts';
import type { Slot } from '../table/slot.ts';
import type { Avoid } from '../table/stock.ts';

/** Where and when a message is decided. */
export interface Scene {
  readonly inventory: Inventory;
  readonly segment: Segment;
  readonly time: Time;
  readonly ownAddresses: OwnAddresses;
}

/** What a family's own code knows about a message, beside who sent it. */
export interface Circumstances extends Omit<Scene, 'ownAddresses'> {
  readonly isForPrefix: boolean;
  /** The server's and the relay's addresses, which an admin may have put in a pool. */
  readonly avoid: Avoid;
  /** The message may be the answer to an offer. */
  readonly isRequest: boolean;
  /** Whether the client may take its reserved address from this lease of its own device. Default: it may. */
  readonly mayTakeOver?: ((holder: LeaseRecord) => boolean) | undefined;
}

export interface Held {
  readonly address: Address;
  readonly lease: LeaseRecord;
}

export interface Facts<Sender extends Client = Client> extends Circumstances {
  readonly client: Sender;
  readonly classes: ClassSet;
  readonly reservation: ReservationMatch | undefined;
  /** Its active lease on this segment, or else its latest. */
  readonly held: Held | undefined;
  /** What its offer is filed under. */
  readonly offerKey: OfferKey;
}

/**
 * Whether a lease or an offer is this client's own. One device may be several clients, each with its own address.
 * There is no subnet for a lease that has outlived its own.
 */
export function isSameClient(
  { inventory, segment }: Pick<Scene, 'inventory'> & Partial<Pick<Scene, 'segment'>>,
  subnet: Subnet | undefined,
  client: Client,
  holder: Identity,
): boolean {
  // RFC 8415 §12: by DUID and IAID.
  if (client.family === 6) return client.clientId === holder.clientId;

  // RFC 2131 §4.2: by client identifier, and by hardware address when either side has none.
  const isSameMac = client.mac !== null && client.mac === holder.mac;
  const goesById = subnet?.link.matchClientId !== false || client.mac === null;
  if (!goesById || client.clientId === null || holder.clientId === null) return isSameMac;
  if (client.clientId !== holder.clientId) return false;
  if (isSameMac || subnet === undefined) return true;

  // Clones share an identifier. Where a reservation tells them apart, so do we.
  const { reservations, topology } = inventory.policy;
  const { subnets } = segment ?? topology.segmentOf(subnet);
  return reservations.ofDeviceIn(subnets, client)?.reserved === reservations.ofDeviceIn(subnets, holder)?.reserved;
}

/** The subnet of the address, if that is on the client's link. */
export function subnetOnLink({ inventory, segment }: Circumstances, address: Address): Subnet | undefined {
  const subnet = inventory.policy.subnetAt(address);
  return subnet && segment.subnets.includes(subnet) ? subnet : undefined;
}

/** A prefix whose pool or reservation has gone is in no subnet, but its client is still on the link that it was on. */
function subnetOfLease(around: Circumstances, { key, lease }: Slot): Subnet | undefined {
  const subnet = subnetOnLink(around, fromKey(key));
  return subnet ?? (around.isForPrefix ? around.segment.subnets.find(({ name }) => name === lease.subnet) : undefined);
}

function isBetter({ lease }: Slot, other: Slot | undefined): boolean {
  if (other === undefined) return true;
  const isActive = lease.state === 'active';
  return isActive === (other.lease.state === 'active') ? lease.renewedAt > other.lease.renewedAt : isActive;
}

function bestOf(
  slots: Iterable<Slot>,
  best: Slot | undefined,
  around: Circumstances,
  client: Client,
): Slot | undefined {
  let found = best;
  for (const slot of slots) {
    if (!isBetter(slot, found) || (slot.lease.prefixLength !== null) !== around.isForPrefix) continue;
    const subnet = subnetOfLease(around, slot);
    if (subnet && isSameClient(around, subnet, client, slot.lease)) found = slot;
  }
  return found;
}

export function findHeld(around: Circumstances, client: Client): Held | undefined {
  const { devices } = around.inventory.holdings;
  let best = bestOf(devices.byClientId(client), undefined, around, client);
  if (client.family === 4) {
    best = bestOf(devices.byMac(client, 'without-client-id'), best, around, client);
    const goesByMac = client.clientId === null || around.segment.subnets.some(({ link }) => !link.matchClientId);
    if (goesByMac && best?.lease.state !== 'active')
      best = bestOf(devices.byMac(client, 'with-client-id'), best, around, client);
  }
  return best && { address: fromKey(best.key), lease: best.lease };
}

function offerKeyOf({ segment, isForPrefix }: Circumstances, { mac, clientId }: Identity): OfferKey {
  const { settings, link } = segment.subnets[0];
  return {
    // An association of addresses and one of prefixes may have the same IAID.
    segment: isForPrefix ? `prefixes of ${settings.cidr}` : settings.cidr,
    client: (link.matchClientId ? (clientId ?? mac) : (mac ?? clientId)) ?? '',
  };
}

/** `client` already has whatever its lease remembers and this message left out. */
export function gatherFacts<Sender extends Client>(
  around: Circumstances,
  client: Sender,
  held: Held | undefined,
): Facts<Sender> {
  const { inventory, segment, time, isForPrefix, avoid, isRequest, mayTakeOver } = around;
  return {
    inventory,
    segment,
    time,
    isForPrefix,
    avoid,
    isRequest,
    mayTakeOver,
    client,
    classes: inventory.policy.classifier.classify(client),
    reservation: inventory.policy.reservations.find(segment.subnets, client),
    held,
    offerKey: offerKeyOf(around, client),
  };
}

export function profileFor({ inventory, classes, reservation }: Facts, place: Place): Profile {
  return inventory.policy.profile(place, classes, reservation?.reserved);
}

/** The client's own lease of the address on this link, active or ended. */
export function ownLease(around: Circumstances, client: Client, address: Address): LeaseRecord | undefined {
  const lease = around.inventory.holdings.lease(address);
  if (lease === undefined || lease.state === 'declined') return undefined;
  const subnet = subnetOnLink(around, address);
  return subnet && isSameClient(around, subnet, client, lease) ? lease : undefined;
}

/** Whether the client has an active lease of the address, on whatever link it was given. */
export function holdsAnywhere({ inventory, client }: Facts, address: Address): boolean {
  const lease = inventory.holdings.lease(address);
  return lease?.state === 'active' && isSameClient({ inventory }, inventory.policy.subnetAt(address), client, lease);
}
