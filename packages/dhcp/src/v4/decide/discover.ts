import { allocate, ownOffer, poolsFor, profileFor } from '@leasehold/leases';
import { asksFor } from '../client.ts';
import { settingsOf } from '../settings.ts';
import { OptionCode } from '../wire/message.ts';
import type { Facts } from './facts.ts';
import { type Advice, type Drop, drop, type Grant } from './verdict.ts';

/** RFC 8925 §3.3: such a client uses up no address, so it is answered even when there is none. */
function ipv6Only(facts: Facts, allocation: Grant | Drop): Advice | undefined {
  if (!asksFor(facts.client, OptionCode.ipv6OnlyPreferred)) return undefined;
  const pool = poolsFor(facts, true)[0] ?? poolsFor(facts, false)[0];
  const place = allocation.kind === 'drop' ? (pool ?? facts.segment.subnets[0]).place : allocation.placement;
  return settingsOf(facts, profileFor(facts, place), place.subnet).options.has(OptionCode.ipv6OnlyPreferred)
    ? { kind: 'ipv6-only', place }
    : undefined;
}

function offerOrDrop(facts: Facts): Grant | Drop {
  const allocation = allocate(facts, { address: facts.client.requested });
  if (typeof allocation === 'object')
    return { kind: 'offer', reason: allocation.reason, placement: allocation.placement };
  return drop(allocation, allocation === 'reserved-address-in-use' ? facts.reservation?.reserved.address : undefined);
}

/** RFC 2131 §4.3.1. */
export function decideDiscover(facts: Facts): Grant | Advice | Drop {
  const allocation = offerOrDrop(facts);
  const advice = ipv6Only(facts, allocation);
  if (advice || allocation.kind === 'drop') return advice ?? allocation;

  // RFC 2131 §2.2. A client may well answer at the address that it holds, and a reserved one has no other to get.
  const { placement, reason } = allocation;
  const { address, subnet, pool } = placement;
  if (subnet.link.probe && pool !== undefined && reason !== 'same-address') {
    const probe = ownOffer(facts, subnet, address)?.probe;
    if (probe === 'running') return drop('probing', address);
    if (probe !== 'passed') return { kind: 'probe', reason, placement };
  }

  // RFC 4039 §3.1.
  const isRapid = subnet.link.rapidCommit && facts.client.message.options.has(OptionCode.rapidCommit);
  return isRapid ? { kind: 'ack', reason: 'rapid-commit', placement } : allocation;
}
