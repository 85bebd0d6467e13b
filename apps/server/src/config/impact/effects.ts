/** What a change does to one active lease. Nothing that was already so counts. */
import type { Impact, LeaseRecord } from '@leasehold/contract';
import type { Site, Standing } from './site.ts';

export type Effect = Pick<Impact, 'kind' | 'subject'>;

function isAdmitted({ pool, classes, reservation }: Standing): boolean {
  const isMember = (name: string): boolean => classes.includes(name);
  if (pool?.denyClasses?.some(isMember) || (pool?.knownClientsOnly && reservation === undefined)) return false;
  return !pool?.classes?.length || pool.classes.some(isMember);
}

/** Why the client cannot renew this address, if it cannot. */
function obstacle(lease: LeaseRecord, site: Site, standing: Standing | undefined): Impact['kind'] | undefined {
  if (standing === undefined) return 'subnet-removed';
  if (site.blocked.has(lease.mac)) return 'blocked';
  const reserved = standing.reservation?.address;
  if (reserved !== undefined) return reserved === lease.address ? undefined : 'reserved-elsewhere';
  if (standing.isAddressReserved) return 'reserved-for-another';
  if (standing.pool === undefined) return 'outside-pool';
  return isAdmitted(standing) ? undefined : 'pool-closed';
}

interface View {
  readonly site: Site;
  readonly standing: Standing | undefined;
}

function addressEffect(lease: LeaseRecord, before: View, after: View): Effect | undefined {
  const was = before.standing;
  if (was === undefined || obstacle(lease, before.site, was) !== undefined) return undefined;

  const kind = obstacle(lease, after.site, after.standing);
  if (kind === 'pool-closed') return { kind, subject: after.standing?.pool?.range ?? '' };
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

  const domain = before.standing?.domain;
  const isInDomain = domain !== undefined && fqdn.endsWith(`.${domain}`);
  if (isInDomain && after.standing && after.standing.domain !== domain)
    effects.push({ kind: 'domain-changed', subject: domain });
  return effects;
}

/** `classesAfter` are the client's classes under the new configuration. */
export function effectsOn(lease: LeaseRecord, old: Site, next: Site, classesAfter: readonly string[]): Effect[] {
  const before = { site: old, standing: old.standingOf(lease, lease.classes) };
  const after = { site: next, standing: next.standingOf(lease, classesAfter) };
  const effect = addressEffect(lease, before, after);
  return [...(effect ? [effect] : []), ...nameEffects(lease, before, after)];
}
