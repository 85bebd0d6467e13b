/** What goes with an address: its settings, its times, its lease record, and the request for its name. */
import type { NameRequest } from '@leasehold/contract';
import type { Address } from '../address.ts';
import { FOR_EVER_SECONDS, type LeaseTimes, leaseTimes } from '../policy/lease-times.ts';
import type { Profile } from '../policy/levels.ts';
import { nameRequestOf } from '../policy/name-request.ts';
import type { Allocation } from './allocate.ts';
import { type Facts, type Held, ownLease, profileFor } from './facts.ts';
import { continues, type DraftLease, draftLease } from './lease-record.ts';

export interface Terms extends Allocation {
  readonly profile: Profile;
  readonly times: LeaseTimes;
  /** Only IPv6 has a preferred time that is shorter than the lease. */
  readonly preferredSeconds: number;
  readonly lease: DraftLease;
  /** The client's other address, whose lease ends when this one is given. */
  readonly replaces: Address | undefined;
  /** A prefix has no name. */
  readonly nameRequest: NameRequest | undefined;
}

/** A client gives up what it holds for another address, unless it has that one too and is only renewing it. */
function leaseLeftFor(facts: Facts, address: Address): Held | undefined {
  const { client, held } = facts;
  if (held?.lease.state !== 'active' || held.address === address) return undefined;
  return continues(client, ownLease(facts, client, address)) ? undefined : held;
}

export function termsOf(facts: Facts, { placement, reason }: Allocation, askedSeconds: number | undefined): Terms {
  const profile = profileFor(facts, placement);
  let times =
    reason === 'bootp' ? leaseTimes({ leaseSeconds: FOR_EVER_SECONDS }) : leaseTimes(profile.times, askedSeconds);
  const { leaseSeconds } = times;
  const preferredSeconds = Math.min(
    leaseSeconds,
    (facts.client.family === 6 && profile.preferredSeconds) || leaseSeconds,
  );
  // RFC 8415 §21.4: T1 and T2 go by the preferred time.
  if (preferredSeconds < leaseSeconds)
    times = { ...leaseTimes({ ...profile.times, leaseSeconds: preferredSeconds }), leaseSeconds };

  const lease = draftLease(facts, placement, leaseSeconds);
  const { policy } = facts.inventory;
  const nameRequest = facts.isForPrefix
    ? undefined
    : nameRequestOf(policy, placement.address, lease, reason !== 'renewed');
  const replaces = leaseLeftFor(facts, placement.address);
  return {
    placement,
    reason,
    profile,
    times,
    preferredSeconds,
    lease,
    replaces: replaces?.address,
    nameRequest: nameRequest && replaces ? { ...nameRequest, replaces: replaces.lease.address } : nameRequest,
  };
}
