/** Whether a client may have a given address or prefix. */
import type { LeaseRecord } from '@leasehold/contract';
import { type Address, addressOf } from '../address.ts';
import { holderOf } from '../client.ts';
import { isSameDevice } from '../device.ts';
import { isEndless, secondsLeftOf } from '../policy/endless.ts';
import type { Policy } from '../policy/policy.ts';
import { poolBar } from '../policy/pool-bar.ts';
import type { Place, Pool, Subnet } from '../policy/subnet.ts';
import type { RefusalReason } from '../reasons.ts';
import type { Offer } from '../table/holdings.ts';
import { type Facts, isSameClient, ownLease, subnetOnLink } from './facts.ts';

/** An address that the client may have. */
export interface Placement extends Place {
  readonly address: Address;
  /** The pools of its classes were full. */
  readonly overflowed: boolean;
}

/** The facts that come from the configuration alone. A change's preview has these, and no lease table. */
export type Applicant = Pick<Facts, 'segment' | 'classes' | 'reservation' | 'isForPrefix'>;

/** The pools that serve the client: those that name one of its classes, or those that name none. */
export function poolsFor(applicant: Applicant, isForClasses: boolean): Pool[] {
  const { addressPools, prefixPools } = applicant.segment;
  const pools = applicant.isForPrefix ? prefixPools : addressPools;
  return pools.filter((pool) => pool.isForClasses === isForClasses && !poolBar(applicant, pool));
}

/** The address or the prefix that is reserved for the client, whichever it is asking for. */
export function reservedAddress({ reservation, isForPrefix }: Applicant): Address | undefined {
  return isForPrefix ? reservation?.reserved.prefix : reservation?.reserved.address;
}

/** Why the configuration keeps the client from an address that is not its reserved one, if it does. */
export function refusalByPolicy(
  { reservations }: Policy,
  applicant: Applicant,
  address: Address,
  { pool }: Place,
): RefusalReason | undefined {
  if (pool === undefined) return reservations.has(address) ? 'reserved-for-another' : 'outside-pools';
  return poolBar(applicant, pool) && 'pool-not-allowed';
}

export function ownOffer(facts: Facts, subnet: Subnet, address: Address): Offer | undefined {
  const offer = facts.inventory.holdings.offer(address);
  return offer && isSameClient(facts, subnet, facts.client, offer) ? offer : undefined;
}

/** Whether a lease of another length is in the way. The client's own is not, since it ends when this one is given. */
function isOverlapped({ inventory, held }: Facts, address: Address): boolean {
  const own = held?.lease.state === 'active' ? held.address : undefined;
  return address !== own && inventory.holdings.prefixes.isOverlapped(address, own);
}

/** A reserved address passes from a device's boot ROM to its system, and between the interfaces that are listed. */
function mayReplace(facts: Facts, subnet: Subnet, holder: LeaseRecord): boolean {
  const { client, reservation, mayTakeOver, inventory } = facts;
  if (isSameClient(facts, subnet, client, holder)) return true;
  if (isEndless(holder) && secondsLeftOf(holder, addressOf(holder), inventory.policy) === 0) return true;
  if (mayTakeOver?.(holder) === false) return false;
  if (inventory.policy.reservations.ofDevice(subnet, holderOf(holder))?.reserved === reservation?.reserved) return true;
  // A clone has the client's identifier, but not the hardware address that the reservation names.
  if (reservation?.by === 'hardware address') return false;
  return isSameDevice(client, subnet.link.matchClientId ? holder : { mac: holder.mac, clientId: null });
}

/** The client's reserved address, or what stands in its way. Undefined when it has none. */
export function reservedPlacement(facts: Facts): Placement | 'address-in-use' | 'address-declined' | undefined {
  const address = reservedAddress(facts);
  const subnet = address === undefined ? undefined : subnetOnLink(facts, address);
  if (address === undefined || subnet === undefined) return undefined;

  const { holdings, policy } = facts.inventory;
  const lease = holdings.lease(address);
  if (facts.avoid(address) || policy.isServerAddress(address) || isOverlapped(facts, address)) return 'address-in-use';
  if (lease?.state === 'active' && !mayReplace(facts, subnet, lease)) return 'address-in-use';
  if (lease?.state === 'declined' && !ownOffer(facts, subnet, address)) return 'address-declined';
  return { address, subnet, pool: undefined, overflowed: false };
}

function obstacle(facts: Facts, address: Address, offer: Offer | undefined): RefusalReason | undefined {
  if (facts.avoid(address) || isOverlapped(facts, address)) return 'address-in-use';
  const status = facts.inventory.holdings.status(address);
  if (status === 'declined') return 'address-declined';
  if (status === 'offered') return offer ? undefined : 'address-in-use';
  const isTaken = status === 'active' || status === 'settling';
  return isTaken && !ownLease(facts, facts.client, address) ? 'address-in-use' : undefined;
}

/** Whether a client with these classes keeps an active lease outside their pools, even though those have room. */
export function keepsOverflow(lease: LeaseRecord, classes: readonly string[]): boolean {
  // Other servers do not prefer a class's pools, and moving in must not change anybody's address.
  return lease.importedIn !== null || (lease.overflowed && lease.classes.join() === classes.join());
}

/** For an address in a pool that names no class. Undefined when the client belongs in a class's pool instead. */
function hasOverflowed(facts: Facts, address: Address, offer: Offer | undefined): boolean | undefined {
  const preferred = poolsFor(facts, true);
  if (preferred.length === 0) return false;

  // Some clients say more in a request than they did before. Refusing our own offer would make them loop.
  if (offer && facts.isRequest) return offer.overflowed;

  const lease = ownLease(facts, facts.client, address);
  if (lease?.state === 'active' && keepsOverflow(lease, facts.classes.names)) return true;

  // The last free address of such a pool may be the one that has just been offered to this very client.
  const { inventory } = facts;
  const offered = inventory.holdings.offerTo(facts.offerKey);
  const offeredFrom = offered && inventory.policy.placeOf(offered.address)?.pool;
  function hasRoom(pool: Pool): boolean {
    const stock = inventory.stock(pool);
    return pool === offeredFrom || (stock.free(facts.avoid) ?? stock.freeIfNamedByHand(facts.avoid)) !== undefined;
  }
  return preferred.some(hasRoom) ? undefined : true;
}

export function placeAt(facts: Facts, address: Address): Placement | RefusalReason {
  const place = facts.inventory.policy.placeOf(address);
  if (place === undefined || !facts.segment.subnets.includes(place.subnet)) return 'wrong-network';

  const reserved = reservedPlacement(facts);
  if (reserved !== undefined && address === reservedAddress(facts)) return reserved;
  if (typeof reserved === 'object') return 'has-reservation';

  const { subnet, pool } = place;
  const offer = ownOffer(facts, subnet, address);
  const refusal =
    (pool && obstacle(facts, address, offer)) ?? refusalByPolicy(facts.inventory.policy, facts, address, place);
  if (refusal) return refusal;

  const overflowed = !pool?.isForClasses && hasOverflowed(facts, address, offer);
  return overflowed === undefined ? 'class-changed' : { address, subnet, pool, overflowed };
}
