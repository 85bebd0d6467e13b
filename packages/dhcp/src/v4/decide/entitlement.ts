/** Whether a client may have a given address. */

import type { LeaseRecord } from '@leasehold/contract';
import type { Ipv4 } from '@leasehold/net';
import { poolBar } from '../../pool-bar.ts';
import type { Pool, Subnet } from '../policy/subnet.ts';
import type { Offer } from '../state/holdings.ts';
import type { Avoid } from '../state/stock.ts';
import { MessageType } from '../wire/message.ts';
import { type Facts, isOwnAddress, isSameClient, ownLease, subnetOnLink } from './facts.ts';
import type { RefusalReason } from './reasons.ts';
import type { Placement } from './verdict.ts';

/** The pools that serve the client: those that name one of its classes, or those that name none. */
export function poolsFor(facts: Facts, isForClasses: boolean): Pool[] {
  return facts.segment.pools.filter((pool) => pool.isForClasses === isForClasses && !poolBar(facts, pool));
}

/** An admin may have put the server's own address in a pool, or the relay's. */
export function avoidance(facts: Facts): Avoid {
  return (address) => address === facts.client.message.giaddr || isOwnAddress(facts, address);
}

export function ownOffer(facts: Facts, subnet: Subnet, address: Ipv4): Offer | undefined {
  const offer = facts.inventory.holdings.offer(address);
  return offer && isSameClient(subnet, facts.client, offer) ? offer : undefined;
}

/** One reservation may name several interfaces of a device. Two devices on one switch port are not one. */
function isSameDevice({ client, reservation }: Facts, subnet: Subnet, holder: LeaseRecord): boolean {
  if (isSameClient(subnet, client, holder) || (client.mac !== null && client.mac === holder.mac)) return true;
  return reservation?.by !== 'circuit id' && subnet.reservations.ofDevice(holder)?.reserved === reservation?.reserved;
}

/** The client's reserved address, or what stands in its way. Undefined when it has none. */
export function reservedPlacement(facts: Facts): Placement | 'address-in-use' | 'address-declined' | undefined {
  const address = facts.reservation?.reserved.address;
  const subnet = address === undefined ? undefined : subnetOnLink(facts, address);
  if (address === undefined || subnet === undefined) return undefined;

  const lease = facts.inventory.holdings.lease(address);
  if (lease?.state === 'active' && !isSameDevice(facts, subnet, lease)) return 'address-in-use';
  if (lease?.state === 'declined' && !ownOffer(facts, subnet, address)) return 'address-declined';
  return { address, subnet, pool: undefined, overflowed: false };
}

function obstacle(facts: Facts, address: Ipv4, offer: Offer | undefined): RefusalReason | undefined {
  if (avoidance(facts)(address)) return 'address-in-use';
  const status = facts.inventory.holdings.status(address);
  if (status === 'declined') return 'address-declined';
  if (status === 'offered') return offer ? undefined : 'address-in-use';
  return (status === 'active' || status === 'settling') && !ownLease(facts, address) ? 'address-in-use' : undefined;
}

/** For an address in a pool that names no class. Undefined when the client belongs in a class's pool instead. */
function hasOverflowed(facts: Facts, address: Ipv4, offer: Offer | undefined): boolean | undefined {
  const preferred = poolsFor(facts, true);
  if (preferred.length === 0) return false;

  // Some clients say more in a REQUEST than in their DISCOVER. Refusing our own offer would make them loop.
  if (offer && facts.client.type === MessageType.REQUEST) return offer.overflowed;

  const lease = ownLease(facts, address);
  if (lease?.state === 'active') {
    // Other servers do not prefer a class's pools, and moving in must not change anybody's address.
    if (lease.importedIn !== null || (lease.overflowed && lease.classes.join() === facts.classes.names.join()))
      return true;
  }
  const avoid = avoidance(facts);
  return preferred.some((pool) => facts.inventory.stock(pool).free(avoid) !== undefined) ? undefined : true;
}

export function placeAt(facts: Facts, address: Ipv4): Placement | RefusalReason {
  const subnet = subnetOnLink(facts, address);
  if (subnet === undefined) return 'wrong-network';

  const reserved = reservedPlacement(facts);
  if (reserved !== undefined && address === facts.reservation?.reserved.address) return reserved;
  if (typeof reserved === 'object') return 'has-reservation';
  if (subnet.reservations.addresses.has(address)) return 'reserved-for-another';

  const pool = subnet.poolAt(address);
  if (pool === undefined) return 'outside-pools';
  const offer = ownOffer(facts, subnet, address);
  const refusal = obstacle(facts, address, offer) ?? (poolBar(facts, pool) && 'pool-not-allowed');
  if (refusal) return refusal;

  const overflowed = !pool.isForClasses && hasOverflowed(facts, address, offer);
  return overflowed === undefined ? 'class-changed' : { address, subnet, pool, overflowed };
}
