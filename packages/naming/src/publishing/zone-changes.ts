/** What a change of zones does to what we know of DNS. */
import { addressOfPtrName, isExternal, type Publication, ptrName, type Zone, type ZoneRef } from '@leasehold/contract';
import type { Work } from '@leasehold/net';
import { type Binding, hasName, isWritten, needsForward, needsReverse, unpublished } from '../state/binding.ts';
import type { NameState } from '../state/name-state.ts';

/**
 * `moved`: its names were written to other servers, or it has stopped being external.
 * `unnoted`: it has just become external, or its servers were not noted by the version that stored it.
 */
type Change = 'moved' | 'unnoted';

/** Stands for a zone's servers while its bindings are being moved, so that a move which is cut short is made again. */
const UNSETTLED = '';

function serversOf({ servers = [] }: Zone): string {
  return servers.toSorted().join(' ');
}

/** The zones whose servers differ from those noted. */
function findChanges({ site, zoneServers }: NameState): Map<string, Change> {
  const changes = new Map<string, Change>();
  for (const zone of site.config.zones.filter(isExternal)) {
    const known = zoneServers.get(zone.name);
    if (known?.servers !== serversOf(zone)) changes.set(zone.name, known ? 'moved' : 'unnoted');
  }
  for (const { zone } of zoneServers.values()) if (!site.zones.named(zone)?.external) changes.set(zone, 'moved');
  return changes;
}

/** Whether what we know of the records is still true of the zone that now holds their name. */
function stillStands(
  known: Publication,
  was: string | null,
  zone: ZoneRef | undefined,
  change: Change | undefined,
): boolean {
  if (zone === undefined || zone.name !== was) return zone === undefined && was === null;
  if (change === 'moved') return false;
  if (known === 'held' || known === 'attempted') return zone.external;
  return change === undefined || known === 'none';
}

/** A zone's new servers may hold copies of what the earlier ones had, so a removal is still sent to them. */
function removalIn(zone: ZoneRef | undefined, was: string | null, known: Publication): Publication {
  return zone?.name === was && isWritten(known) ? unpublished(zone) : 'none';
}

/** A hand-made PTR in a built-in zone has come or gone. */
function isPointerContested(
  { localZones }: NameState,
  { address, reverse }: Binding,
  zone: ZoneRef | undefined,
): boolean {
  return zone?.external === false && localZones.isHandMade(ptrName(address, zone.name)) === (reverse === 'served');
}

function rezone(state: NameState, binding: Binding, changes: ReadonlyMap<string, Change>, now: number): void {
  const { fqdn, address, role, forwardZone, reverseZone } = binding;
  const { zones } = state.site;
  const [forward, reverse] = [zones.forName(fqdn), zones.forAddress(address)];
  const keepsForward = stillStands(binding.forward, forwardZone, forward, changes.get(forwardZone ?? ''));
  const keepsReverse =
    stillStands(binding.reverse, reverseZone, reverse, changes.get(reverseZone ?? '')) &&
    !(hasName(binding) && isPointerContested(state, binding, reverse));

  // Hand-made records may have come to the name, or gone from it.
  const isBuiltIn = forward?.external === false;
  const wasBeside = binding.forward === 'skipped' && (binding.wantsForward || binding.conflictId !== null);
  if (wasBeside || (isBuiltIn && !state.localZones.isUnused(forward.name, fqdn))) state.markedNames.add(fqdn);
  if (keepsForward && keepsReverse) {
    // Its zone may have gone and come back before this review reached it, and nothing was written meanwhile.
    if (role !== 'holder' || needsForward(binding) || needsReverse(binding)) state.touch(binding);
    return;
  }

  for (const zone of [forwardZone, reverseZone]) {
    if (zone !== null && zones.named(zone)?.external === false) state.localZones.touch(zone, now);
  }
  const dueForward = binding.wantsForward ? unpublished(forward) : 'none';
  const forwardThere = role === 'holder' ? dueForward : removalIn(forward, forwardZone, binding.forward);
  const reverseThere = role === 'ended' ? removalIn(reverse, reverseZone, binding.reverse) : 'none';
  state.save({
    ...binding,
    mayTakeOver: binding.mayTakeOver || !keepsForward,
    forward: keepsForward ? binding.forward : forwardThere,
    forwardZone: forward?.name ?? null,
    reverse: keepsReverse ? binding.reverse : reverseThere,
    reverseZone: reverse?.name ?? null,
  });
}

/** A hand-made record has come to the name or gone from it. The name may be that of a PTR. */
export function followHandMade(state: NameState, name: string, now: number): void {
  const { bindings } = state;
  for (const binding of [...bindings.atName(name), ...bindings.atAddress(addressOfPtrName(name) ?? '')]) {
    if (binding.role !== 'waiting') rezone(state, binding, new Map(), now);
  }
}

function* moveBindings(
  state: NameState,
  changes: ReadonlyMap<string, Change>,
  lastId: number,
  now: () => number,
): Work {
  const { bindings, zoneServers } = state;
  for (const fqdn of bindings.names()) {
    // Those that have begun meanwhile are in the right zones already.
    for (const binding of bindings.atName(fqdn)) if (binding.id <= lastId) rezone(state, binding, changes, now());
    yield;
  }
  const zones = new Map(state.site.config.zones.filter(isExternal).map((zone) => [zone.name, zone]));
  for (const name of changes.keys()) {
    const zone = zones.get(name);
    if (zone) zoneServers.put({ zone: name, servers: serversOf(zone) });
    else zoneServers.remove(name);
  }
}

/**
 * Forgets at once what was known of other servers. The work that it gives puts each binding in the zones that hold its
 * name and address now, and has it written there if those are new to it.
 */
export function followZones(state: NameState, now: () => number): Work {
  const changes = findChanges(state);
  for (const zone of changes.keys()) state.zoneServers.put({ zone, servers: UNSETTLED });
  for (const { name, zone } of state.occupied.values().toArray()) {
    if (state.site.zones.forName(name)?.name === zone && !changes.has(zone)) continue;
    state.occupied.remove(name);
    state.markedNames.add(name);
  }
  return moveBindings(state, changes, state.bindings.lastId, now);
}
