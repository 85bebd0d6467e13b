import { type Config, type Impact, type LeaseRecord, MAX_IMPACT_EXAMPLES } from '@leasehold/contract';
import type { LeaseFilter, Store } from '@leasehold/store';
import { effectsOn } from './effects.ts';
import { membershipAfter } from './membership.ts';
import { leasesInScope } from './scope.ts';
import { Site } from './site.ts';
import { impactMessage } from './wording.ts';

async function* activeLeases(leases: Store['leases'], filters: readonly LeaseFilter[]): AsyncGenerator<LeaseRecord[]> {
  const seen = new Set<string>();
  for (const filter of filters) {
    for await (const slice of leases.scan({ ...filter, state: 'active' })) {
      yield slice.filter(({ address }) => !seen.has(address));
      if (filters.length > 1) for (const { address } of slice) seen.add(address);
    }
  }
}

/** Whom a change affects, going by the stored leases. The largest group comes first. */
export async function assessImpact(before: Config, after: Config, leases: Store['leases']): Promise<Impact[]> {
  const [old, next] = [new Site(before), new Site(after)];
  const classesAfter = membershipAfter(before, after);
  const groups = new Map<string, Omit<Impact, 'message'>>();

  function tally(lease: LeaseRecord): void {
    const { address, mac, hostname, fqdn } = lease;
    for (const effect of effectsOn(lease, old, next, classesAfter(lease))) {
      const key = `${effect.kind} ${effect.subject}`;
      const group = groups.get(key) ?? { ...effect, count: 0, examples: [] };
      groups.set(key, group);
      if (++group.count <= MAX_IMPACT_EXAMPLES) group.examples.push({ address, mac, hostname, fqdn });
    }
  }

  for await (const slice of activeLeases(leases, leasesInScope(before, after))) slice.forEach(tally);
  return [...groups.values()]
    .toSorted((left, right) => right.count - left.count)
    .map((group) => ({ ...group, message: impactMessage(group) }));
}
