/** What goes with an address or a prefix: its settings, its times, and the request for its name. */
import type { NameRequest } from '@leasehold/contract';
import { type LeaseTimes, leaseTimes } from '../lease-times.ts';
import type { Facts, Grant } from './assign.ts';
import type { Answer } from './decide.ts';
import type { Place, Profile } from './policy.ts';

export interface Terms {
  readonly profile: Profile;
  /** T1 and T2 go by the preferred time (RFC 8415 §21.4). */
  readonly times: LeaseTimes;
  readonly preferredSeconds: number;
}

export function profileFor(
  { inventory, classes, reservation, subnets }: Facts,
  place: Place = { subnet: subnets[0], pool: undefined },
): Profile {
  return inventory.policy.profile(place, classes, reservation?.reserved);
}

export function termsOf(facts: Facts, { association }: Answer, grant: Grant): Terms {
  const profile = profileFor(facts, grant);
  const { leaseSeconds } = leaseTimes(profile.times, association.items[0]?.validSeconds);
  const preferredSeconds = Math.min(leaseSeconds, profile.preferredSeconds ?? leaseSeconds);
  const { renewSeconds, rebindSeconds } = leaseTimes({
    leaseSeconds: preferredSeconds,
    renewSeconds: profile.times.renewSeconds,
    rebindSeconds: profile.times.rebindSeconds,
  });
  return { profile, times: { leaseSeconds, renewSeconds, rebindSeconds }, preferredSeconds };
}

/** A name has one address of a client, so only the first that a message gets is named. A prefix has no name. */
export function namedAnswer(answers: readonly Answer[]): Answer | undefined {
  return answers.find(({ grant }) => grant?.prefixLength === null);
}

export function nameRequestFor(facts: Facts, answer: Answer, grant: Grant): NameRequest {
  const { client, classes, reservation } = facts;
  const { profile, times } = termsOf(facts, answer, grant);
  return {
    address: grant.address,
    hardwareType: 1,
    mac: client.mac,
    clientId: grant.clientId,
    subnet: grant.subnet.name,
    classes: classes.names,
    policy: profile.naming,
    fqdnOption: client.fqdn,
    hostname: undefined,
    reservedName:
      reservation?.by === 'circuit id' && reservation.reserved.address && grant.pool
        ? undefined
        : reservation?.reserved.settings.hostname,
    leaseSeconds: times.leaseSeconds,
    renewedAt: 0,
    claimedAt: null,
    isImported: false,
    isOutsideSubnets: false,
    arrived: answer.reason !== 'renewed',
  };
}
