/** Marks what a new configuration may have changed. Each review may be read slowly, while leases come and go. */
import { leasesOfDevice } from '@leasehold/leases';
import type { Work } from '@leasehold/net';
import { originalOf } from './ownership/alternative-name.ts';
import { isUpToDate } from './ownership/bind.ts';
import { claimAt } from './policy/claim.ts';
import { recheckOccupied } from './publishing/audit.ts';
import { followHandMade } from './publishing/zone-changes.ts';
import { hasName, isReserved } from './state/binding.ts';
import type { NameState } from './state/name-state.ts';

const WHY = 'The configuration changed.';

/** What a change bears on, when that is less than everything. */
export interface ReviewScope {
  /** Those of the leases whose settings may differ. Undefined marks a place to pause. */
  readonly addresses: Iterable<string | undefined>;
  /** The names at which a built-in zone has gained, lost or changed a hand-made record. */
  readonly handMadeNames: readonly string[];
}

function reviewAddress(state: NameState, address: string): void {
  const { bindings, site, markedNames } = state;
  const binding = bindings.live(address);
  const claim = claimAt(state, address);
  const isSettled =
    binding && claim
      ? isUpToDate(binding, claim) && binding.owner === claim.owner && binding.ownerRecord === claim.ownerRecord
      : binding === claim;
  if (!isSettled) state.mark(address, WHY);
  if (binding === undefined) return;

  // The leases that share a name may be one device no longer, and those that contest it may have become one.
  const { fqdn, requestedFqdn } = binding;
  if (bindings.atName(fqdn).length > 1 || bindings.losersOf(requestedFqdn).length > 0) markedNames.add(requestedFqdn);
  if (hasName(binding) && !isReserved(binding) && site.reservedNames.has(fqdn)) markedNames.add(fqdn);
}

function reviewDevice(state: NameState, address: string): void {
  const lease = state.leases.requestAt(address);
  for (const each of lease ? leasesOfDevice(lease, state.leases) : [{ address }]) reviewAddress(state, each.address);
}

/** The name may have been freed or taken, for those that ask for it and for those that have it in place of another. */
function reviewName(state: NameState, fqdn: string): void {
  const { bindings, markedNames } = state;
  const present = bindings.atName(fqdn).filter(hasName);
  for (const { address } of present) reviewAddress(state, address);
  if (present.length > 0 || bindings.losersOf(fqdn).length > 0) markedNames.add(fqdn);
  if (bindings.losersOf(originalOf(fqdn)).length > 0) markedNames.add(originalOf(fqdn));
  if (state.occupied.get(fqdn)) state.recheck(fqdn);
}

export function* reviewReserved(state: NameState, names: readonly string[], addresses: readonly string[]): Work {
  for (const address of addresses) yield reviewAddress(state, address);
  for (const fqdn of names) yield reviewName(state, fqdn);
}

export function* reviewScope(state: NameState, { addresses, handMadeNames }: ReviewScope, now: () => number): Work {
  for (const name of handMadeNames) {
    followHandMade(state, name, now());
    yield reviewName(state, name);
  }
  for (const address of addresses) yield address === undefined ? undefined : reviewDevice(state, address);
}

/** Compares every binding, lease and published reservation with what it comes to now. */
export function* reviewAll(state: NameState): Work {
  const { bindings, leases, markedNames } = state;
  recheckOccupied(state);
  for (const fqdn of Array.from(bindings.contestedNames())) yield void markedNames.add(fqdn);
  for (const { role, address } of bindings.all()) yield role === 'ended' ? undefined : reviewAddress(state, address);
  for (const addresses of [state.site.standingClaims.keys(), leases.addresses()]) {
    for (const address of addresses) yield bindings.live(address) ? undefined : reviewAddress(state, address);
  }
}
