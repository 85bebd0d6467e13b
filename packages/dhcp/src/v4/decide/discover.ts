import { asksFor } from '../client.ts';
import type { Place } from '../policy/policy.ts';
import { OptionCode } from '../wire/message.ts';
import { allocate } from './allocate.ts';
import { ownOffer, poolsFor } from './entitlement.ts';
import { type Facts, profileFor } from './facts.ts';
import { type Advice, type Drop, drop, type Grant } from './verdict.ts';

/** RFC 8925 §3.3: such a client uses up no address, so it is answered even when there is none. */
function ipv6Only(facts: Facts, allocation: Grant | Drop): Advice | undefined {
  if (!asksFor(facts.client, OptionCode.ipv6OnlyPreferred)) return undefined;
  const pool = poolsFor(facts, true)[0] ?? poolsFor(facts, false)[0];
  const place: Place =
    allocation.kind === 'drop' ? { subnet: pool?.subnet ?? facts.segment.subnets[0], pool } : allocation.placement;
  return profileFor(facts, place).options.has(OptionCode.ipv6OnlyPreferred) ? { kind: 'ipv6-only', place } : undefined;
}

/** RFC 2131 §4.3.1. */
export function decideDiscover(facts: Facts): Grant | Advice | Drop {
  const allocation = allocate(facts);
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
