import { type Config, type Impact, type LeaseRecord, MAX_IMPACT_EXAMPLES } from '@leasehold/contract';
import type { LeaseFilter, Store } from '@leasehold/store';
import { type Effect, effectsOn } from './effects.ts';
import { leasesInScope } from './scope.ts';
import { type Site, siteOf } from './site.ts';
import { describeImpact } from './wording.ts';

async function* activeLeases(
  leases: Pick<Store['leases'], 'scan'>,
  filters: readonly LeaseFilter[],
): AsyncGenerator<LeaseRecord[]> {
  const seen = new Set<string>();
  for (const filter of filters) {
    for await (const slice of leases.scan({ ...filter, state: 'active' })) {
      yield slice.filter(({ address }) => !seen.has(address));
      if (filters.length > 1) for (const { address } of slice) seen.add(address);
    }
  }
}

/** Whom a change affects, going by the stored leases. The largest group comes first. */
export async function assessImpact(
  before: Config,
  after: Config,
  leases: Pick<Store['leases'], 'scan'>,
): Promise<Impact[]> {
  const groups = new Map<string, Effect & Pick<Impact, 'count' | 'examples'>>();
  // Most changes concern no lease, and then neither configuration has to be compiled.
  let sites: [old: Site, next: Site] | undefined;

  function tally(lease: LeaseRecord): void {
    const { address, mac, hostname, fqdn } = lease;
    sites ??= [siteOf(before), siteOf(after)];
    for (const effect of effectsOn(lease, ...sites)) {
      const key = `${effect.cause} ${effect.subject}`;
      const group = groups.get(key) ?? { ...effect, count: 0, examples: [] };
      groups.set(key, group);
      if (++group.count <= MAX_IMPACT_EXAMPLES) group.examples.push({ address, mac, hostname, fqdn });
    }
  }

  for await (const slice of activeLeases(leases, leasesInScope(before, after))) slice.forEach(tally);
  return [...groups.values()]
    .toSorted((left, right) => right.count - left.count)
    .map(({ cause, ...group }) => ({ ...group, ...describeImpact(cause, group.subject, group.count) }));
}
