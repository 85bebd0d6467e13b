/** What a configuration holds in store for an active lease. A change's preview compares two of these. */
import type { LeaseRecord } from '@leasehold/contract';
import { addressOf } from '../address.ts';
import { holderOf } from '../client.ts';
import { type Applicant, keepsOverflow, poolsFor, refusalByPolicy, reservedAddress } from '../decide/entitlement.ts';
import { isEndless } from '../policy/endless.ts';
import { nameRequestOf } from '../policy/name-request.ts';
import type { Policy } from '../policy/policy.ts';
import { classesAtRenewal } from '../policy/recorded-classes.ts';
import type { Place, Pool } from '../policy/subnet.ts';
import type { RefusalReason } from '../reasons.ts';

export interface Outlook {
  /** Undefined when no subnet has the address. */
  readonly place: Place | undefined;
  /** Why the client cannot renew. The pools and the reserved address that it would move to are taken to be free. */
  readonly refusal: RefusalReason | 'blocked' | undefined;
  /** The address is the client's reserved one. */
  readonly isReserved: boolean;
  /** The lease has no end, so its client will not come to renew it. */
  readonly isEndless: boolean;
  /** The first pool that names one of the client's classes. */
  readonly classPool: Pool | undefined;
  /** The domain of its name, which follows the configuration at once. */
  readonly domain: string | undefined;
  /** The same, once a renewal has put the client in its new classes. */
  readonly domainAtRenewal: string | undefined;
}

function refusalOf(policy: Policy, applicant: Applicant, lease: LeaseRecord, place: Place): RefusalReason | undefined {
  const address = addressOf(lease);
  const reserved = reservedAddress(applicant);
  if (reserved !== undefined) return reserved === address ? undefined : 'has-reservation';
  const refusal = refusalByPolicy(policy, applicant, address, place);
  if (refusal !== undefined || place.pool?.isForClasses) return refusal;
  return poolsFor(applicant, true).length > 0 && !keepsOverflow(lease, applicant.classes.names)
    ? 'class-changed'
    : undefined;
}

export function outlookOf(policy: Policy, lease: LeaseRecord): Outlook {
  const { topology, classifier } = policy;
  const address = addressOf(lease);
  const place = policy.placeOf(address);
  const always = {
    place,
    isEndless: isEndless(lease),
    domain: nameRequestOf(policy, address, lease, false).policy.domain,
  };
  if (place === undefined) {
    return {
      ...always,
      refusal: 'wrong-network',
      isReserved: false,
      classPool: undefined,
      domainAtRenewal: always.domain,
    };
  }

  const holder = holderOf(lease);
  const segment = topology.segmentOf(place.subnet);
  const classes = classesAtRenewal(classifier, lease);
  const reservation = policy.reservations.find(segment.subnets, holder);
  const applicant = { segment, classes, reservation, isForPrefix: lease.prefixLength !== null };
  return {
    ...always,
    refusal: policy.isBlocked(holder) ? 'blocked' : refusalOf(policy, applicant, lease, place),
    isReserved: reservedAddress(applicant) === address,
    classPool: poolsFor(applicant, true)[0],
    domainAtRenewal: policy.profile(place, classes, reservation?.reserved).naming.domain,
  };
}
