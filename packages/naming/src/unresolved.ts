/** Why a static host's name does not resolve to its address. */
import { isStaticHost } from '@leasehold/contract';
import { type CompiledZones, fixedRecordsAt, type Obstacle, obstacleAt } from '@leasehold/dns';
import { Occupant } from './records/occupant.ts';
import { addressType, needsForward } from './state/binding.ts';
import type { NameState } from './state/name-state.ts';
import { type Site, staticClaimAt } from './state/site.ts';

type UnresolvedCause = 'no-domain' | 'no-zone' | Obstacle;

export interface Unresolved {
  readonly cause: UnresolvedCause;
  readonly subnet: string;
  readonly hostname: string | null;
  readonly fqdn: string | null;
}

/** Each follows a colon. */
export const unresolvedReasons: Readonly<Record<UnresolvedCause, string>> = {
  'no-domain': 'the name is one label, and no domain is set',
  'no-zone': 'no zone holds the name',
  apex: "the name is a zone's own",
  delegation: 'the name is delegated to another server',
  alias: 'a hand-made CNAME record has the name',
  automatic: "the name is that of the zone's automatic name server",
  address: 'a hand-made record gives the name another address',
};

export function staticHostsNamed({ reservedNames }: Site, fqdn: string): string[] {
  const all = [reservedNames.get(fqdn) ?? []].flat();
  return all.flatMap(({ reservation }) => (isStaticHost(reservation) ? (reservation.address ?? []) : []));
}

/** As far as a configuration tells. Undefined too where there is no named static host, or it writes its own record. */
export function unresolvedUnder(site: Site, zones: CompiledZones, address: string): Unresolved | undefined {
  const bare = site.hostsWithoutDomain.get(address);
  if (bare) return { cause: 'no-domain', subnet: bare.subnet, hostname: bare.reservation.hostname ?? null, fqdn: null };
  const claim = staticClaimAt(site, address);
  if (!claim?.wantsForward) return undefined;
  const { requestedFqdn: fqdn, subnet, hostname } = claim;
  const zone = site.zones.forName(fqdn);
  if (zone === undefined) return { cause: 'no-zone', subnet, hostname, fqdn };
  const cause = zone.external ? undefined : obstacleAt(zones, fqdn, addressType(address));
  if (cause === undefined || new Occupant(fixedRecordsAt(zones, fqdn), { isHandMade: true }).pointsTo([claim]))
    return undefined;
  return { cause, subnet, hostname, fqdn };
}

/** Under the configuration in force, with what updates have found. It is worded to follow a colon. */
export function whyUnresolved(state: NameState, zones: CompiledZones, address: string): string | undefined {
  const configured = unresolvedUnder(state.site, zones, address);
  if (configured) return unresolvedReasons[configured.cause];
  const binding = staticClaimAt(state.site, address)?.wantsForward ? state.bindings.live(address) : undefined;
  if (binding === undefined) return undefined;
  if (binding.role !== 'holder') return 'other records in its zone have the name';
  const failure = needsForward(binding) ? state.failures.get(binding.id) : undefined;
  return failure && `the last update of its zone failed (${failure.message})`;
}
