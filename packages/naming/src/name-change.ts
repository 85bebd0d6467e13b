/** What a change of configuration does to a lease's name at once, as far as that one lease tells. For a change's preview. */
import type { NameRequest } from '@leasehold/contract';
import type { ResourceRecord } from '@leasehold/dns';
import { isSameDevice } from '@leasehold/leases';
import { firstLabel, parentName } from '@leasehold/net';
import { originalOf } from './ownership/alternative-name.ts';
import { wishFor } from './policy/wish.ts';
import { Occupant } from './records/occupant.ts';
import { reservedName, type Site, staticClaimAt } from './state/site.ts';

export type NameChange =
  | 'renamed'
  | 'unnamed'
  | 'left-to-client'
  | 'name-reserved'
  | 'name-of-static-host'
  | 'named-as-static-host'
  | 'name-hand-made'
  | 'conflict-policy';

/** A lease under one configuration. */
export interface NamedUnder {
  readonly lease: NameRequest;
  /** The name that an admin gave its device: one label, or a full name. */
  readonly ruledName: string | undefined;
  readonly site: Site;
  /** The records that the configuration gives a name in a built-in zone. */
  readonly handMadeAt: (name: string) => readonly ResourceRecord[];
}

/** The domain of a reserved label that is published without a lease. The domains of the device's classes give way to it. */
export function publishedDomainOf(site: Site, { address, reservedName }: NameRequest): string | undefined {
  const standing = site.standingClaims.get(address);
  if (standing === undefined || standing.hostname !== reservedName || reservedName.includes('.')) return undefined;
  return parentName(standing.requestedFqdn);
}

function takenBy({ lease, ruledName, site, handMadeAt }: NamedUnder, fqdn: string): NameChange | undefined {
  const records = handMadeAt(fqdn);
  if (records.length > 0 && new Occupant(records, { isHandMade: true }).pointsTo([lease])) return undefined;
  if (records.length > 0 && wishFor(lease, ruledName).updates === 'both') return 'name-hand-made';
  const reserved = reservedName(site, fqdn);
  const isItsOwn = lease.reservedName !== undefined || reserved?.identities.some((each) => isSameDevice(each, lease));
  if (reserved === undefined || isItsOwn) return undefined;
  return reserved.isStaticHost ? 'name-of-static-host' : 'name-reserved';
}

/** The name of a static host that has become a reservation, if that name will resolve only while there is a lease. */
export function nameAwaitingLease(before: Site, after: Site, address: string): string | undefined {
  const isWaiting =
    after.namedAddresses.has(address) && !after.standingClaims.has(address) && !after.hostsWithoutDomain.has(address);
  const fqdn = isWaiting ? staticClaimAt(before, address)?.requestedFqdn : undefined;
  return fqdn !== undefined && after.reservedNames.has(fqdn) ? fqdn : undefined;
}

/** Whether the lease keeps its name under that domain, as a full name from an admin, a reservation or the client does. */
export function keepsNameUnder({ lease, ruledName }: NamedUnder, domain: string | undefined, fqdn: string): boolean {
  const { name, updates } = wishFor({ ...lease, policy: { ...lease.policy, domain } }, ruledName);
  return updates !== 'none' && (name === fqdn || name === originalOf(fqdn));
}

/** `fqdn` is null for a lease that has lost its name in a conflict. A change of domain alone is not told of here. */
export function nameChangeOf(fqdn: string | null, before: NamedUnder, after: NamedUnder): NameChange | undefined {
  if (staticClaimAt(after.site, after.lease.address)) return fqdn === null ? undefined : 'named-as-static-host';
  const was = wishFor(before.lease, before.ruledName);
  const will = wishFor(after.lease, after.ruledName);
  // A name that came with an import or from the other family is not the one that the lease asks for.
  const isItsOwn =
    !after.lease.isImported &&
    !after.lease.isOutsideSubnets &&
    (fqdn === null || was.name === fqdn || was.name === originalOf(fqdn));
  const [oldDomain, newDomain] = [before.lease.policy.domain, after.lease.policy.domain];
  const leavesDomain = oldDomain !== newDomain && (fqdn === null || fqdn.endsWith(`.${oldDomain}`));
  if (isItsOwn && fqdn !== null && will.updates === 'none')
    return leavesDomain && newDomain === undefined ? undefined : 'unnamed';

  const isAnotherLabel = firstLabel(will.name ?? '') !== firstLabel(was.name ?? '');
  if (isAnotherLabel && (isItsOwn || will.source === 'reservation') && will.updates !== 'none') {
    return firstLabel(will.name ?? '') === firstLabel(fqdn ?? '') ? undefined : 'renamed';
  }
  if (isItsOwn && will.name !== was.name) return leavesDomain ? undefined : 'renamed';
  if (fqdn !== null && was.updates === 'both' && will.updates === 'reverse') return 'left-to-client';
  const taken = fqdn === null || takenBy(before, fqdn) ? undefined : takenBy(after, fqdn);
  const hasNewPolicy =
    isItsOwn && fqdn !== was.name && before.lease.policy.onConflict !== after.lease.policy.onConflict;
  return taken ?? (hasNewPolicy ? 'conflict-policy' : undefined);
}
