/** Marks what a new configuration may have changed. */

import type { Identity } from '@leasehold/leases';
import { isUpToDate } from './ownership/bind.ts';
import { upgradeStoredNames } from './ownership/upgrade.ts';
import { claimAt } from './policy/claim.ts';
import { recheckOccupied } from './publishing/audit.ts';
import { followZones } from './publishing/zone-changes.ts';
import { type Binding, hasName, isReserved } from './state/binding.ts';
import type { NameState } from './state/name-state.ts';
import type { ReservedName, Site } from './state/site.ts';

/** One slice of the review holds the thread for a few milliseconds. */
const MOST_READ = 2000;
const MOST_MARKED = 250;
const WHY = 'The configuration changed.';

function markIfChanged(state: NameState, address: string, binding: Binding | undefined): void {
  const claim = claimAt(state, address);
  const isSettled =
    binding && claim
      ? isUpToDate(binding, claim) && binding.owner === claim.owner && binding.ownerRecord === claim.ownerRecord
      : binding === claim;
  if (!isSettled) state.mark(address, WHY);
}

function isSameReservation(left: ReservedName | undefined, right: ReservedName | undefined): boolean {
  if (left === undefined || right === undefined || left.address !== right.address) return false;
  const isKept = ({ mac, clientId }: Identity, index: number): boolean =>
    mac === right.identities[index]?.mac && clientId === right.identities[index].clientId;
  return left.identities.length === right.identities.length && left.identities.every(isKept);
}

/** Reserved names are the ones that admins wait for, so those that changed do not wait for the review. */
function markReservations(state: NameState, previous: Site | undefined): void {
  const { site, bindings } = state;
  for (const address of site.standingClaims.keys()) if (bindings.live(address) === undefined) state.mark(address, WHY);
  for (const each of previous ? [previous, site] : [site]) {
    for (const [fqdn, { address }] of each.reservedNames) {
      if (isSameReservation(previous?.reservedNames.get(fqdn), site.reservedNames.get(fqdn))) continue;
      const present = bindings.atName(fqdn).filter(hasName);
      if (!present.every(isReserved)) state.markedNames.add(fqdn);
      if (previous === undefined) continue;
      for (const binding of present) markIfChanged(state, binding.address, binding);
      if (address !== null) markIfChanged(state, address, bindings.live(address));
    }
  }
}

/** `previous` is undefined at the start, when the stored bindings may be from any earlier configuration or version. */
export function markConfiguration(state: NameState, previous: Site | undefined, now: number): void {
  if (JSON.stringify(previous?.config.zones) !== JSON.stringify(state.site.config.zones)) followZones(state, now);
  if (previous === undefined) upgradeStoredNames(state, now);
  markReservations(state, previous);
  for (const fqdn of state.bindings.contestedNames()) state.markedNames.add(fqdn);
  recheckOccupied(state);
}

/** Compares every binding and lease with what it comes to now. It yields between slices, so that packets get their turn. */
export function* reviewAll(state: NameState): Generator<void, void> {
  const { bindings, leases, markedAddresses, markedNames } = state;
  let read = 0;
  const endsSlice = (): boolean => ++read % MOST_READ === 0 || markedAddresses.size + markedNames.size >= MOST_MARKED;

  for (const binding of bindings.all()) {
    if (binding.role === 'ended') continue;
    markIfChanged(state, binding.address, bindings.live(binding.address));
    // The leases that share a name may be one device no longer.
    if (bindings.atName(binding.fqdn).length > 1) markedNames.add(binding.requestedFqdn);
    if (endsSlice()) yield;
  }
  for (const address of leases.addresses()) {
    if (bindings.live(address) === undefined) markIfChanged(state, address, undefined);
    if (endsSlice()) yield;
  }
}
