/** What a change does to the names of static hosts. A problem that one already had is not counted. */
import { counted, type Impact, MAX_IMPACT_EXAMPLES } from '@leasehold/contract';
import { staticClaimAt, staticHostsNamed, unresolvedReasons, unresolvedUnder } from '@leasehold/naming';
import { parentName, TextMap, type Work } from '@leasehold/net';
import type { ConfigChange } from './change.ts';

interface Effect extends Pick<Impact, 'kind' | 'subject'> {
  /** What follows "12 static hosts". */
  readonly ending: string;
  readonly hostname: string | null;
  readonly fqdn: string | null;
}

/** It may give an address twice. Undefined marks a place to pause. */
function* addressesInScope({ names, zones }: ConfigChange): Generator<string | undefined> {
  yield* names.addresses;
  if (names.areZonesChanged || zones.areCutsChanged) yield* names.after.standingClaims.keys();
  else for (const name of zones.changedNames) yield* [...staticHostsNamed(names.after, name), undefined];
}

function unresolvedEffect({ names, zones }: ConfigChange, address: string): Effect | undefined {
  const after = unresolvedUnder(names.after, zones.after, address);
  if (after === undefined) return undefined;
  const { cause, subnet, hostname, fqdn } = after;
  const before = unresolvedUnder(names.before, zones.before, address);
  if (before?.cause === cause && before.hostname === hostname) return undefined;
  const ending = `in ${subnet} will not be found by name: ${unresolvedReasons[cause]}`;
  return { kind: 'name-changed', subject: subnet, ending, hostname, fqdn };
}

/** For one that is a static host before the change and after it. */
function movingEffects({ names: { before, after } }: ConfigChange, address: string): Effect[] {
  const [was, will] = [staticClaimAt(before, address), staticClaimAt(after, address)];
  if (was === undefined || will === undefined) return [];
  const { hostname, requestedFqdn: fqdn } = was;
  const effects: Effect[] = [];
  if (will.hostname === hostname && will.requestedFqdn !== fqdn && before.zones.forName(fqdn)) {
    const subject = parentName(fqdn) ?? '';
    effects.push({
      kind: 'domain-changed',
      subject,
      ending: `will leave the domain ${subject} at once`,
      hostname,
      fqdn,
    });
  }
  const subject = before.zones.forAddress(address)?.name;
  if (subject !== undefined && !after.zones.forAddress(address)) {
    const ending = `will no longer have a PTR record published in ${subject}`;
    effects.push({ kind: 'reverse-names-removed', subject, ending, hostname, fqdn });
  }
  return effects;
}

export function* impactOnStaticHosts(change: ConfigChange): Work<Impact[]> {
  const groups = new Map<string, Omit<Impact, 'message'>>();
  const seen = new TextMap<true>();

  function tally(address: string): void {
    for (const effect of [unresolvedEffect(change, address) ?? [], movingEffects(change, address)].flat()) {
      const { kind, subject, ending, hostname, fqdn } = effect;
      const group = groups.get(ending) ?? { kind, subject, count: 0, examples: [] };
      groups.set(ending, group);
      seen.set(address, true);
      if (++group.count <= MAX_IMPACT_EXAMPLES) group.examples.push({ address, mac: null, hostname, fqdn });
    }
  }

  for (const address of addressesInScope(change)) {
    if (address !== undefined && !seen.get(address)) tally(address);
    yield;
  }
  return Array.from(groups, ([ending, group]) => ({
    ...group,
    message: `${counted(group.count, 'static host')} ${ending}.`,
  }));
}
