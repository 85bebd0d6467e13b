/** What a change does to one active lease. A problem that the lease already had is not counted. */
import type { Impact, LeaseRecord } from '@leasehold/contract';
import type { Placement, Site } from './site.ts';

export type Effect = Pick<Impact, 'kind' | 'subject'>;

function isAdmitted({ pool, classes, reservation }: Placement): boolean {
  const isMember = (name: string): boolean => classes.includes(name);
  if (pool?.denyClasses?.some(isMember) || (pool?.knownClientsOnly && reservation === undefined)) return false;
  return !pool?.classes?.length || pool.classes.some(isMember);
}

/** Why the client cannot renew this address, if it cannot. */
function obstacle(lease: LeaseRecord, site: Site, placement: Placement | undefined): Impact['kind'] | undefined {
  if (placement === undefined) return 'subnet-removed';
  if (site.blocked.has(lease.mac)) return 'blocked';
  const reserved = placement.reservation?.address;
  if (reserved !== undefined) return reserved === lease.address ? undefined : 'reserved-elsewhere';
  if (placement.isAddressReserved) return 'reserved-for-another';
  if (placement.pool === undefined) return 'outside-pool';
  return isAdmitted(placement) ? undefined : 'pool-closed';
}

interface View {
  readonly site: Site;
  readonly placement: Placement | undefined;
}

function addressEffect(lease: LeaseRecord, before: View, after: View): Effect | undefined {
  const was = before.placement;
  if (was === undefined || obstacle(lease, before.site, was) !== undefined) return undefined;

  const kind = obstacle(lease, after.site, after.placement);
  if (kind === 'pool-closed') return { kind, subject: after.placement?.pool?.range ?? '' };
  if (kind === 'outside-pool') {
    const wasReserved = was.reservation?.address !== undefined;
    return wasReserved
      ? { kind: 'reservation-removed', subject: was.subnet.name }
      : { kind, subject: was.pool?.range ?? '' };
  }
  if (kind !== undefined) return { kind, subject: was.subnet.name };

  const name = lease.interface;
  if (name === null) return undefined;
  const [wasServed, isServed] = [before, after].map(({ site }) =>
    [site.config, ...site.config.nodes].some(({ dhcp }) => dhcp?.interfaces?.includes(name)),
  );
  return wasServed && !isServed ? { kind: 'interface-removed', subject: name } : undefined;
}

function nameEffects({ fqdn, address }: LeaseRecord, before: View, after: View): Effect[] {
  if (fqdn === null) return [];
  const effects: Effect[] = [];
  const forward = before.site.zones.forName(fqdn);
  if (forward && !after.site.zones.forName(fqdn)) effects.push({ kind: 'names-removed', subject: forward.name });
  const reverse = before.site.zones.forAddress(address);
  if (reverse && !after.site.zones.forAddress(address))
    effects.push({ kind: 'reverse-names-removed', subject: reverse.name });

  const domain = before.placement?.domain;
  const isInDomain = domain !== undefined && fqdn.endsWith(`.${domain}`);
  if (isInDomain && after.placement && after.placement.domain !== domain)
    effects.push({ kind: 'domain-changed', subject: domain });
  return effects;
}

/** `classesAfter` are the client's classes under the new configuration. */
export function effectsOn(lease: LeaseRecord, old: Site, next: Site, classesAfter: readonly string[]): Effect[] {
  const before = { site: old, placement: old.placementOf(lease, lease.classes) };
  const after = { site: next, placement: next.placementOf(lease, classesAfter) };
  const effect = addressEffect(lease, before, after);
  return [...(effect ? [effect] : []), ...nameEffects(lease, before, after)];
}
