/** Which address or prefix a client is to get. Nothing is changed. */
import { type Address, addressAt, lengthOf, sizeOfPrefix, valueOf6 } from '../address.ts';
import type { Pool } from '../policy/subnet.ts';
import type { GrantReason } from '../reasons.ts';
import type { Stock } from '../table/stock.ts';
import { type Placement, placeAt, poolsFor, reservedAddress, reservedPlacement } from './entitlement.ts';
import { type Facts, ownLease, subnetOnLink } from './facts.ts';
import { isLeftToFoundDevice } from './found.ts';
import { isKeptForLast } from './named.ts';

/** Boot firmware may collect offers for four seconds before it answers one. */
const STALE_OFFER_MS = 5000;
/** This many unanswered offers in a pool with nothing else left is a flood, which must not keep real clients out. */
const FLOOD_OFFERS = 16;

export interface Allocation {
  readonly placement: Placement;
  readonly reason: GrantReason;
}

export type Shortage = 'reserved-address-in-use' | 'no-pool' | 'pool-full';

/** What the client says that it would like. */
export interface Wish {
  readonly address: Address | undefined;
  readonly prefixLength?: number | undefined;
  /** The client is renewing the address, so it holds it even if it has no lease here. */
  readonly isInUse?: boolean;
}

type Picker = (stock: Stock) => Address | undefined;

function ifAllowed(facts: Facts, address: Address | undefined, reason: GrantReason): Allocation | undefined {
  const placement = address === undefined ? undefined : placeAt(facts, address);
  return typeof placement === 'object' ? { placement, reason } : undefined;
}

function heldAddress(facts: Facts): Allocation | undefined {
  const held = ifAllowed(
    facts,
    facts.held?.address,
    facts.held?.lease.state === 'active' ? 'same-address' : 'returning',
  );
  return held && isLeftToFoundDevice(facts, held.placement) ? undefined : held;
}

function unlessKeptForLast(facts: Facts, allocation: Allocation | undefined): Allocation | undefined {
  if (allocation === undefined) return undefined;
  const { placement } = allocation;
  return isLeftToFoundDevice(facts, placement) || isKeptForLast(facts, placement) ? undefined : allocation;
}

function offeredAddress(facts: Facts): Allocation | undefined {
  const offer = facts.inventory.holdings.offerTo(facts.offerKey);
  return unlessKeptForLast(facts, ifAllowed(facts, offer?.address, 'same-offer'));
}

/** An address that was another client's is not given for the asking, since that client may come back to it. */
function askedAddress(facts: Facts, { address, isInUse }: Wish): Allocation | undefined {
  if (address === undefined) return undefined;
  const isUnused = facts.inventory.holdings.status(address) === 'unused';
  const asked = isUnused || ownLease(facts, facts.client, address) ? ifAllowed(facts, address, 'asked-for') : undefined;
  return isInUse ? asked : unlessKeptForLast(facts, asked);
}

/** A host whose address was set by hand keeps it when it turns to DHCP. */
function addressFoundAt(facts: Facts): Allocation | undefined {
  return ifAllowed(facts, facts.inventory.holdings.found.addressOf(facts.client.mac), 'found-there');
}

/** RFC 8168 §3.2: the length that is wanted, then the nearest shorter one. A longer one is better than none. */
function misfit(length: number | null, wanted: number | undefined): number {
  if (length === null || wanted === undefined) return 0;
  return length <= wanted ? wanted - length : length;
}

/** By the length that is wanted. The subnet of the client's reservation comes first, since its settings suit that. */
function poolsInOrder(facts: Facts, isForClasses: boolean, { prefixLength }: Wish): Pool[] {
  const pools = poolsFor(facts, isForClasses);
  const home = facts.reservation?.reserved.cidr;
  if (pools.length < 2 || (home === undefined && prefixLength === undefined)) return pools;
  const rank = (pool: Pool): number =>
    2 * misfit(pool.prefixLength, prefixLength) + Number(pool.subnet.settings.cidr !== home);
  return pools.sort((left, right) => rank(left) - rank(right));
}

function newAddress(facts: Facts, wish: Wish): Allocation | undefined {
  const { inventory, time, avoid } = facts;
  const preferred = poolsInOrder(facts, true, wish);
  const others = poolsInOrder(facts, false, wish);

  function from(pools: readonly Pool[], pick: Picker, reason: GrantReason): Allocation | undefined {
    for (const pool of pools) {
      const address = pick(inventory.stock(pool));
      const overflowed = preferred.length > 0 && !pool.isForClasses;
      if (address !== undefined) return { placement: { address, subnet: pool.subnet, pool, overflowed }, reason };
    }
    return undefined;
  }
  function staleOffer(stock: Stock): Address | undefined {
    const address = stock.oldest('offered', avoid);
    const oldest = address === undefined ? undefined : inventory.holdings.offer(address);
    return oldest && oldest.madeAt + STALE_OFFER_MS <= time.steady ? address : undefined;
  }
  /** An offer of an address at which a device was found waits until nothing at all is free. */
  function unlessFound(pick: Picker): Picker {
    return (stock) => {
      const address = pick(stock);
      return address !== undefined && inventory.holdings.found.has(address) ? undefined : address;
    };
  }
  /** An offer of a named address waits until the free ones that are named have gone, unless most of its pool is named. */
  function unlessNamed(pick: Picker): Picker {
    return (stock) => {
      const address = unlessFound(pick)(stock);
      return address !== undefined && inventory.policy.isNamed(address) && !stock.isNamedByHand ? undefined : address;
    };
  }
  const free = (stock: Stock): Address | undefined => stock.free(avoid);
  const freeIfNamedByHand = (stock: Stock): Address | undefined => stock.freeIfNamedByHand(avoid);
  const floodOffer = (stock: Stock): Address | undefined =>
    stock.offered >= FLOOD_OFFERS ? stock.oldest('offered', avoid) : staleOffer(stock);

  return (
    from(preferred, free, 'free-address') ??
    from(preferred, freeIfNamedByHand, 'named-address') ??
    from(preferred, unlessNamed(staleOffer), 'reused-offer') ??
    from(others, free, preferred.length > 0 ? 'overflow' : 'free-address') ??
    from(others, freeIfNamedByHand, 'named-address') ??
    // Offers that nobody takes up must not push a real client onto an address that another device may have.
    from([...preferred, ...others], unlessNamed(floodOffer), 'reused-offer') ??
    from([...preferred, ...others], (stock) => stock.freeNamed(avoid), 'named-address') ??
    from([...preferred, ...others], unlessFound(floodOffer), 'reused-offer') ??
    from([...preferred, ...others], (stock) => stock.freeFound(avoid), 'found-address') ??
    from([...preferred, ...others], floodOffer, 'reused-offer') ??
    from([...preferred, ...others], (stock) => stock.oldest('declined', avoid), 'reused-declined')
  );
}

/** RFC 2131 §4.3.1: what it holds or held, what it was offered, what it asks for, and then what is free. */
function poolAddress(facts: Facts, wish: Wish): Allocation | undefined {
  return (
    heldAddress(facts) ??
    offeredAddress(facts) ??
    askedAddress(facts, wish) ??
    addressFoundAt(facts) ??
    newAddress(facts, wish)
  );
}

/** After a change of `delegatedLength`, all that is left may be the space that the client's old prefix takes up. */
function inPlaceOfHeld(facts: Facts): Allocation | undefined {
  if (facts.held?.lease.state !== 'active') return undefined;
  const first = valueOf6(facts.held.lease.address);
  return facts.segment.prefixPools
    .map(({ prefixLength }) =>
      ifAllowed(facts, addressAt(first & -sizeOfPrefix(prefixLength), prefixLength), 'free-address'),
    )
    .find(Boolean);
}

/** RFC 8168 §3.2: the prefix that it names, or else the length that it wants, whatever it had before. */
function poolPrefix(facts: Facts, wish: Wish): Allocation | undefined {
  const familiar = [heldAddress(facts), offeredAddress(facts), askedAddress(facts, wish)].filter(
    (each) => each !== undefined,
  );
  const named = familiar.find(({ placement }) => placement.address === wish.address);
  if (named) return named;

  const misfitOf = ({ placement }: Allocation): number => misfit(lengthOf(placement.address), wish.prefixLength);
  const [best] = familiar.sort((left, right) => misfitOf(left) - misfitOf(right));
  if (best && misfitOf(best) === 0) return best;
  const fresh = newAddress(facts, wish);
  if (best === undefined) return fresh ?? inPlaceOfHeld(facts);
  return fresh && misfitOf(fresh) < misfitOf(best) ? fresh : best;
}

/** With no pool to fall back on, a reserved address that was found in use is still better than none. */
function declinedReservation(facts: Facts): Allocation | undefined {
  const address = reservedAddress(facts);
  const subnet = address === undefined ? undefined : subnetOnLink(facts, address);
  if (address === undefined || subnet === undefined) return undefined;
  return { placement: { address, subnet, pool: undefined, overflowed: false }, reason: 'reused-declined' };
}

export function allocate(facts: Facts, wish: Wish): Allocation | Shortage {
  const reserved = reservedPlacement(facts);
  if (typeof reserved === 'object') return { placement: reserved, reason: 'reserved' };

  const fromPool = facts.isForPrefix ? poolPrefix(facts, wish) : poolAddress(facts, wish);
  const allocation = fromPool ?? (reserved === 'address-declined' ? declinedReservation(facts) : undefined);
  if (allocation) return allocation;
  if (reserved === 'address-in-use') return 'reserved-address-in-use';
  return poolsFor(facts, true).length + poolsFor(facts, false).length === 0 ? 'no-pool' : 'pool-full';
}
