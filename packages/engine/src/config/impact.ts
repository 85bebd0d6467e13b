import { type Config, type Impact, type LeaseRecord, MAX_IMPACT_EXAMPLES } from '@leasehold/contract';
import { fixedRecordsAt } from '@leasehold/dns';
import { affectsEveryLease } from '@leasehold/leases';
import { nameAwaitingLease } from '@leasehold/naming';
import { TextMap, type Work } from '@leasehold/net';
import type { Parts } from '../parts.ts';
import type { ConfigChange } from './change.ts';
import { type Effect, effectsOn, type Site } from './impact-effects.ts';
import { impactOnStaticHosts } from './impact-static-hosts.ts';
import { describeImpact } from './impact-wording.ts';

/** The configuration of the whole site, before the change and after it. */
export type Documents = Record<'before' | 'after', Config | undefined>;

function siteOf({ policy, names, zones }: ConfigChange, documents: Documents, side: keyof Documents): Site {
  const places = [documents[side], ...(documents[side]?.nodes ?? [])];
  return {
    policy: policy[side],
    names: names[side],
    handMadeAt: (name) => fixedRecordsAt(zones[side], name),
    interfaces: new Set(places.flatMap((place) => place?.dhcp?.interfaces ?? [])),
  };
}

/** It may give a lease twice. Undefined marks a place to pause. */
function* leasesInScope({ dhcp, naming }: Parts, change: ConfigChange): Generator<LeaseRecord | undefined, void> {
  if (affectsEveryLease(change.policy) || change.names.areZonesChanged) {
    yield* dhcp.leases();
    return;
  }
  yield* dhcp.affectedBy(change.policy);
  for (const names of [change.names.names, change.zones.changedNames]) {
    for (const name of names) yield* [...naming.registry.addressesAt(name).map((each) => dhcp.lease(each)), undefined];
  }
}

/** Whom a change affects. The largest group comes first. */
export function* assessImpact(parts: Parts, change: ConfigChange, documents: Documents): Work<Impact[]> {
  const [old, next] = [siteOf(change, documents, 'before'), siteOf(change, documents, 'after')];
  const groups = new Map<string, Effect & Pick<Impact, 'count' | 'examples'>>();
  const counted = new TextMap<true>();

  function tally({ address, mac, hostname, fqdn }: Impact['examples'][number], effects: readonly Effect[]): void {
    for (const effect of effects) {
      const key = `${effect.cause} ${effect.subject}`;
      const group = groups.get(key) ?? { ...effect, count: 0, examples: [] };
      groups.set(key, group);
      counted.set(address, true);
      if (++group.count <= MAX_IMPACT_EXAMPLES) group.examples.push({ address, mac, hostname, fqdn });
    }
  }

  for (const lease of leasesInScope(parts, change)) {
    if (lease?.state === 'active' && !counted.get(lease.address))
      tally(lease, effectsOn(lease, parts.naming.registry.ruledName(lease.address), old, next));
    yield;
  }
  for (const address of change.names.addresses) {
    const fqdn = nameAwaitingLease(old.names, next.names, address);
    if (fqdn !== undefined && !counted.get(address) && parts.dhcp.lease(address)?.state !== 'active') {
      const { hostname = null, subnet = '' } = old.names.standingClaims.get(address) ?? {};
      tally({ address, mac: null, hostname, fqdn }, [{ cause: 'awaiting-lease', subject: subnet }]);
    }
    yield;
  }
  const devices = Array.from(groups.values(), ({ cause, ...group }) => ({
    ...group,
    ...describeImpact(cause, group.subject, group.count),
  }));
  return [...devices, ...(yield* impactOnStaticHosts(change))].toSorted((left, right) => right.count - left.count);
}
