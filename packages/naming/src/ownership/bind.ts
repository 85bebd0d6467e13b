/** Makes an address's binding say what it should. Bindings begin, change and end only here. */
import { type Publication, ptrName, type ZoneRef } from '@leasehold/contract';
import {
  type Binding,
  type Claim,
  hasName,
  isReserved,
  isStatic,
  isStaticBeside,
  isWritten,
  unpublished,
} from '../state/binding.ts';
import type { NameState } from '../state/name-state.ts';
import type { Pass } from './pass.ts';

export interface Placement extends Pick<Binding, 'fqdn' | 'role' | 'owner' | 'ownerRecord' | 'conflictId'> {
  /** Somebody else's records stand at the name, and are left be. */
  readonly isBesideOthers: boolean;
  /** Somebody else's records stand at the name, and are to be replaced. */
  readonly replaces: boolean;
}

type Progress = Pick<Binding, 'id' | 'mayTakeOver' | 'forward' | 'forwardZone' | 'reverse' | 'reverseZone'>;

function bindingOf(claim: Claim, placement: Placement, progress: Progress): Binding {
  return {
    id: progress.id,
    fqdn: placement.fqdn,
    requestedFqdn: claim.requestedFqdn,
    address: claim.address,
    role: placement.role,
    hardwareType: claim.hardwareType,
    mac: claim.mac,
    clientId: claim.clientId,
    hostname: claim.hostname,
    subnet: claim.subnet,
    classes: claim.classes,
    origin: claim.origin,
    onConflict: claim.onConflict,
    mayTakeOver: progress.mayTakeOver,
    owner: placement.owner,
    ownerRecord: placement.ownerRecord,
    ttlSeconds: claim.ttlSeconds,
    wantsForward: claim.wantsForward,
    forward: progress.forward,
    forwardZone: progress.forwardZone,
    reverse: progress.reverse,
    reverseZone: progress.reverseZone,
    conflictId: placement.conflictId,
    since: claim.since,
  };
}

/** Whether the binding already stands for all that the claim says. */
export function isUpToDate(binding: Binding, claim: Claim): boolean {
  return (
    binding.requestedFqdn === claim.requestedFqdn &&
    binding.hardwareType === claim.hardwareType &&
    binding.mac === claim.mac &&
    binding.clientId === claim.clientId &&
    binding.hostname === claim.hostname &&
    binding.subnet === claim.subnet &&
    binding.origin === claim.origin &&
    binding.since === claim.since &&
    binding.onConflict === claim.onConflict &&
    binding.ttlSeconds === claim.ttlSeconds &&
    binding.wantsForward === claim.wantsForward &&
    (binding.classes === claim.classes || binding.classes.join() === claim.classes.join())
  );
}

/** No job moves the serial on for an address that is served beside hand-made records. */
function touchIfBeside({ state, now }: Pass, binding: Binding): void {
  if (isStaticBeside(binding)) state.localZones.touch(binding.forwardZone ?? '', now);
}

/** Leaves a tombstone until the records are gone. `why` is for the name's timeline. */
export function end(pass: Pass, binding: Binding, why: string | undefined): void {
  pass.state.save({ ...binding, role: 'ended' });
  touchIfBeside(pass, binding);
  pass.release(binding.conflictId);
  if (why !== undefined && hasName(binding)) pass.state.addToTimeline(binding.fqdn, binding, 'removed', why, pass.now);
}

/** The state of a forward side that has yet to be written, or for a client that writes it itself, to be looked at. */
function dueForward(claim: Claim, { role, isBesideOthers }: Placement, zone: ZoneRef | undefined): Publication {
  if (isBesideOthers) return 'skipped';
  if (role !== 'holder') return 'none';
  if (claim.wantsForward) return unpublished(zone);
  return zone?.external === false ? 'skipped' : 'none';
}

/** At an empty name of a built-in zone the procedure can only succeed, so its owner record need not be worked out. */
function occupyIfVacant(state: NameState, zone: ZoneRef | undefined, name: string | undefined, now: number): boolean {
  if (zone?.external !== false || name === undefined) return false;
  const isVacant = state.bindings.atName(name).length === 0 && state.localZones.isUnused(zone.name, name);
  if (isVacant) state.localZones.touch(zone.name, now);
  return isVacant;
}

/** `hasYielded`: its client has its record from another server, and has not come back. */
function begin(pass: Pass, claim: Claim, placement: Placement, hasYielded: boolean): void {
  const { state, now } = pass;
  const { fqdn, role } = placement;
  const { zones } = state.site;
  const forwardZone = role === 'waiting' ? undefined : zones.forName(fqdn);
  const reverseZone = role === 'waiting' ? undefined : zones.forAddress(claim.address);
  const due = hasYielded ? 'yielded' : dueForward(claim, placement, forwardZone);
  const isForwardServed =
    due === 'none' && role === 'holder' && claim.wantsForward && occupyIfVacant(state, forwardZone, fqdn, now);
  const isReverseServed =
    isForwardServed &&
    state.bindings.atAddress(claim.address).length === 0 &&
    occupyIfVacant(state, reverseZone, reverseZone && ptrName(claim.address, reverseZone.name), now);
  const saved = state.save(
    bindingOf(claim, placement, {
      id: state.bindings.nextId(),
      mayTakeOver: !isForwardServed,
      forward: isForwardServed ? 'served' : due,
      forwardZone: forwardZone?.name ?? null,
      reverse: isReverseServed ? 'served' : 'none',
      reverseZone: reverseZone?.name ?? null,
    }),
  );
  touchIfBeside(pass, saved);
}

/** Records that another updater has changed are left so until the client renews, which a static host never does. */
function takesBack(claim: Claim): boolean {
  return claim.ack !== undefined || isStatic(claim);
}

function forwardAfter(
  state: NameState,
  current: Binding,
  claim: Claim,
  placement: Placement,
  reasserts: boolean,
): Publication {
  const { forward } = current;
  const due = dueForward(claim, placement, state.site.zones.named(current.forwardZone));
  if (placement.isBesideOthers) return due;
  if (placement.role !== 'holder') return isWritten(forward) || !claim.wantsForward ? forward : due;
  if (forward === 'yielded') return takesBack(claim) || placement.replaces ? due : forward;
  if (forward === 'served' || (forward === 'held' && !reasserts)) return forward;
  return forward === 'skipped' && !claim.wantsForward && !reasserts ? forward : due;
}

function update(pass: Pass, current: Binding, claim: Claim, placement: Placement): void {
  const { state, now } = pass;
  const hasNewTtl = current.ttlSeconds !== claim.ttlSeconds;
  const isBack = current.role === 'superseded' && placement.role === 'holder';
  const reasserts = claim.ack === 'arrived' || hasNewTtl || isBack;
  const forward = forwardAfter(state, current, claim, placement, reasserts);
  const reverseZone = state.site.zones.named(current.reverseZone);
  const reverse = reasserts && reverseZone?.external && current.reverse !== 'none' ? 'attempted' : current.reverse;
  const mayTakeOver = current.mayTakeOver || placement.replaces;

  const isUnchanged =
    isUpToDate(current, claim) &&
    current.role === placement.role &&
    current.conflictId === placement.conflictId &&
    current.forward === forward &&
    current.reverse === reverse &&
    current.mayTakeOver === mayTakeOver;
  if (isUnchanged) return;
  if (forward === 'attempted' && (current.forward === 'held' || isBack)) state.reasserted.add(current.id);
  if (current.forward === 'served' && (hasNewTtl || forward !== 'served'))
    state.localZones.touch(current.forwardZone ?? '', now);
  if (reverse === 'served' && hasNewTtl) state.localZones.touch(current.reverseZone ?? '', now);
  if (current.conflictId !== placement.conflictId) pass.release(current.conflictId);
  const saved = state.save(bindingOf(claim, placement, { ...current, forward, reverse, mayTakeOver }));
  for (const version of [current, saved]) touchIfBeside(pass, version);
}

/** A binding keeps its name and owner for life, since its records can be removed only under those. */
function canBecome(current: Binding, claim: Claim, { fqdn, role, owner, ownerRecord }: Placement): boolean {
  if (current.fqdn !== fqdn || (current.role === 'waiting') !== (role === 'waiting')) return false;
  return current.owner === owner && current.ownerRecord === ownerRecord && current.wantsForward === claim.wantsForward;
}

function whyGiven(claim: Claim, fqdn: string): string {
  if (fqdn !== claim.requestedFqdn) return `Given in place of ${claim.requestedFqdn}.`;
  if (isStatic(claim)) return 'Given to the static host.';
  if (isReserved(claim)) return 'Given by its reservation.';
  return claim.origin === 'lease' ? 'Given to the client.' : 'Given by an admin.';
}

export function bind(pass: Pass, claim: Claim, placement: Placement): void {
  const { state, now } = pass;
  const { fqdn, role } = placement;
  const current = state.bindings.live(claim.address);
  const hadName = current !== undefined && hasName(current) && current.fqdn === fqdn;
  if (hadName && role !== 'waiting' && role !== current.role) {
    const detail = role === 'holder' ? 'Went back to this address.' : `Followed the client from ${claim.address}.`;
    state.addToTimeline(fqdn, claim, 'moved', detail, now);
  }
  if (current && canBecome(current, claim, placement)) return update(pass, current, claim, placement);

  const keepsName = hadName && role !== 'waiting';
  const why = current?.fqdn === claim.requestedFqdn ? 'A stronger claim took it.' : 'The device no longer needs it.';
  if (current) end(pass, current, keepsName ? undefined : why);
  begin(pass, claim, placement, keepsName && role === 'holder' && current.forward === 'yielded' && !takesBack(claim));
  if (!keepsName && role !== 'waiting') state.addToTimeline(fqdn, claim, 'given', whyGiven(claim, fqdn), now);
}
