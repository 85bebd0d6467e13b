/** Which address to offer. */
import type { Ipv4 } from '@leasehold/net';
import type { Pool } from '../policy/subnet.ts';
import type { Stock } from '../state/stock.ts';
import { avoidance, placeAt, poolsFor, reservedPlacement } from './entitlement.ts';
import { type Facts, subnetOnLink } from './facts.ts';
import type { GrantReason } from './reasons.ts';
import { type Drop, drop, type Grant, type Placement } from './verdict.ts';

/** Boot firmware may collect offers for four seconds before it answers one. */
export const STALE_OFFER_MS = 5000;
/** This many unanswered offers in a pool with nothing else left is a flood, which must not keep real clients out. */
export const FLOOD_OFFERS = 16;

function offer(placement: Placement, reason: GrantReason): Grant {
  return { kind: 'offer', reason, placement };
}

function offerIfAllowed(facts: Facts, address: Ipv4 | undefined, reason: GrantReason): Grant | undefined {
  const placement = address === undefined ? undefined : placeAt(facts, address);
  return typeof placement === 'object' ? offer(placement, reason) : undefined;
}

/** RFC 2131 §4.3.1: what it holds, what it held, then what it asks for, unless another may come back to that. */
function familiarAddress(facts: Facts): Grant | undefined {
  const { held, client, offerKey } = facts;
  const { holdings } = facts.inventory;
  const asked = client.requested !== undefined && holdings.status(client.requested) === 'unused';
  return (
    offerIfAllowed(facts, held?.address, held?.lease.state === 'active' ? 'same-address' : 'returning') ??
    offerIfAllowed(facts, holdings.offerTo(offerKey)?.address, 'same-offer') ??
    offerIfAllowed(facts, asked ? client.requested : undefined, 'asked-for')
  );
}

function newAddress(facts: Facts, preferred: readonly Pool[], others: readonly Pool[]): Grant | undefined {
  const { inventory, steady } = facts;
  const avoid = avoidance(facts);

  function from(
    pools: readonly Pool[],
    pick: (stock: Stock) => Ipv4 | undefined,
    reason: GrantReason,
  ): Grant | undefined {
    for (const pool of pools) {
      const address = pick(inventory.stock(pool));
      const overflowed = preferred.length > 0 && !pool.isForClasses;
      if (address !== undefined) return offer({ address, subnet: pool.subnet, pool, overflowed }, reason);
    }
    return undefined;
  }
  function staleOffer(stock: Stock): Ipv4 | undefined {
    const address = stock.oldest('offered', avoid);
    const oldest = address === undefined ? undefined : inventory.holdings.offer(address);
    return oldest && oldest.madeAt + STALE_OFFER_MS <= steady ? address : undefined;
  }
  const free = (stock: Stock): Ipv4 | undefined => stock.free(avoid);
  const floodOffer = (stock: Stock): Ipv4 | undefined =>
    stock.offered >= FLOOD_OFFERS ? stock.oldest('offered', avoid) : staleOffer(stock);

  return (
    from(preferred, free, 'free-address') ??
    from(preferred, staleOffer, 'reused-offer') ??
    from(others, free, preferred.length > 0 ? 'overflow' : 'free-address') ??
    from([...preferred, ...others], floodOffer, 'reused-offer') ??
    from([...preferred, ...others], (stock) => stock.oldest('declined', avoid), 'reused-declined')
  );
}

/** With no pool to fall back on, a reserved address that was found in use is still better than none. */
function declinedReservation(facts: Facts): Grant | undefined {
  const address = facts.reservation?.reserved.address;
  const subnet = address === undefined ? undefined : subnetOnLink(facts, address);
  if (address === undefined || subnet === undefined) return undefined;
  return offer({ address, subnet, pool: undefined, overflowed: false }, 'reused-declined');
}

export function allocate(facts: Facts): Grant | Drop {
  const reserved = reservedPlacement(facts);
  if (typeof reserved === 'object') return offer(reserved, 'reserved');
  const familiar = familiarAddress(facts);
  if (familiar) return familiar;

  const preferred = poolsFor(facts, true);
  const others = poolsFor(facts, false);
  const grant = newAddress(facts, preferred, others) ?? (reserved === 'address-declined' && declinedReservation(facts));
  if (grant) return grant;
  if (reserved === 'address-in-use') return drop('reserved-address-in-use', facts.reservation?.reserved.address);
  return drop(preferred.length + others.length === 0 ? 'no-pool' : 'pool-full');
}
