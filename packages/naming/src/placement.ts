/** Carries out the arbiter's verdicts: bindings begin, give way and end here. */
import type { ConflictRecord } from '@leasehold/contract';
import { arbitrate, fallBack, mayTakeOver, type Obstacle, type Verdict } from './arbiter.ts';
import { type Binding, type Claim, hasName, unpublished } from './binding.ts';
import { sides } from './conflict-book.ts';
import { deviceKey } from './device.ts';
import type { Ledger } from './ledger.ts';
import type { Stranger } from './occupant.ts';
import { clientParty, describeParty, strangerParty } from './party.ts';
import { ptrName, type ZoneRef } from './zone-map.ts';

interface Terms {
  readonly mayTakeOver: boolean;
  readonly conflictId: string | null;
}

function isSameFamily(left: Claim, right: Claim): boolean {
  return left.address.includes(':') === right.address.includes(':');
}

/** The client's latest ACK owns its A record, so its bindings at other addresses stand back. */
export function supersedeOthers(ledger: Ledger, binding: Binding, now: number): void {
  for (const other of ledger.bindings.atName(binding.fqdn)) {
    if (other.id === binding.id || other.role !== 'holder' || !isSameFamily(other, binding)) continue;
    if (ledger.rules.relation(binding, other) !== 'same') continue;
    ledger.save({ ...other, role: 'superseded' });
    ledger.tell(binding.fqdn, binding, 'moved', `Followed the client from ${other.address}.`, now);
  }
}

/** At an empty name of a built-in zone the procedure can only succeed, so its owner record need not be worked out. */
function occupyIfVacant(ledger: Ledger, zone: ZoneRef | undefined, name: string | undefined, now: number): boolean {
  if (zone?.external !== false || name === undefined) return false;
  const isVacant = ledger.bindings.atName(name).length === 0 && ledger.localZones.isUnused(zone.name, name);
  if (isVacant) ledger.localZones.touch(zone.name, now);
  return isVacant;
}

/** Gives the claim that name, or with none puts it in line for the one it asked for. */
export function bind(ledger: Ledger, claim: Claim, fqdn: string | undefined, terms: Terms, now: number): Binding {
  const forwardZone = fqdn === undefined ? undefined : ledger.site.zones.forName(fqdn);
  const reverseZone = fqdn === undefined ? undefined : ledger.site.zones.forAddress(claim.address);
  // A name has one owner record, so a device that joins it, or the other family of its holder, takes on the one that is there.
  const sharer = ledger.bindings
    .atName(fqdn ?? '')
    .find(
      (other) =>
        other.role === 'holder' && (!isSameFamily(claim, other) || ledger.rules.relation(claim, other) !== 'same'),
    );

  const isForwardServed = claim.wantsForward && occupyIfVacant(ledger, forwardZone, fqdn, now);
  const isReverseServed =
    isForwardServed &&
    ledger.bindings.atAddress(claim.address).length === 0 &&
    occupyIfVacant(ledger, reverseZone, reverseZone && ptrName(claim.address, reverseZone.name), now);
  const unserved = claim.wantsForward ? unpublished(forwardZone) : 'none';

  const binding = ledger.save({
    id: ledger.bindings.nextId(),
    fqdn: fqdn ?? claim.requestedFqdn,
    requestedFqdn: claim.requestedFqdn,
    address: claim.address,
    role: fqdn === undefined ? 'waiting' : 'holder',
    hardwareType: claim.hardwareType,
    mac: claim.mac,
    clientId: claim.clientId,
    hostname: claim.hostname,
    subnet: claim.subnet,
    classes: claim.classes,
    origin: claim.origin,
    onConflict: claim.onConflict,
    mayTakeOver: terms.mayTakeOver && !isForwardServed,
    owner: sharer?.owner ?? (fqdn === claim.requestedFqdn ? claim.inheritedOwner : undefined) ?? deviceKey(claim),
    ownerRecord: sharer?.ownerRecord ?? claim.ownerRecord,
    ttlSeconds: claim.ttlSeconds,
    wantsForward: claim.wantsForward,
    forward: isForwardServed ? 'served' : unserved,
    forwardZone: forwardZone?.name ?? null,
    reverse: isReverseServed ? 'served' : 'none',
    reverseZone: reverseZone?.name ?? null,
    conflictId: terms.conflictId,
    since: now,
  });
  if (fqdn === undefined) return binding;

  const asked = claim.origin === 'lease' ? 'Given to the client.' : 'Given by its reservation.';
  ledger.tell(
    fqdn,
    claim,
    'given',
    fqdn === claim.requestedFqdn ? asked : `Given in place of ${claim.requestedFqdn}.`,
    now,
  );
  supersedeOthers(ledger, binding, now);
  return binding;
}

/** Leaves a tombstone until the records are gone. `why` is for the name's timeline. */
export function end(ledger: Ledger, binding: Binding, why: string, now: number): void {
  ledger.save({ ...binding, role: 'ended' });
  ledger.conflicts.close(binding.conflictId);
  if (!hasName(binding)) return;
  ledger.vacated.add(binding.fqdn);
  ledger.tell(binding.fqdn, binding, 'removed', why, now);
}

/** Binds a claim that lost, and records the conflict. */
function bindLoser(ledger: Ledger, claim: Claim, { fqdn, clash }: Verdict, now: number): Binding {
  const claimant = clientParty(claim, fqdn ?? null, now);
  const conflictId = clash
    ? ledger.conflicts.raise(
        { fqdn: claim.requestedFqdn, outcome: clash.outcome, holder: clash.obstacle.party, claimant },
        now,
      )
    : null;
  return bind(ledger, claim, fqdn, { mayTakeOver: false, conflictId }, now);
}

/**
 * The claim takes the name from our own bindings. They fall back on their own policy, and are
 * returned as they now are, for the caller to attach to a conflict.
 */
export function displace(
  ledger: Ledger,
  claim: Claim,
  rivals: readonly Binding[],
  now: number,
): { winner: Binding; losers: Binding[] } {
  const why = `Taken by ${describeParty(clientParty(claim, null, now))}.`;
  for (const rival of rivals) end(ledger, rival, why, now);
  const terms = { mayTakeOver: true, conflictId: null };
  const winner = bind(ledger, claim, claim.requestedFqdn, terms, now);
  const losers = rivals.map((rival) => {
    return bind(ledger, rival, arbitrate(ledger, rival, false).fqdn, { ...terms, mayTakeOver: false }, now);
  });
  return { winner, losers };
}

function takeOver(ledger: Ledger, claim: Claim, obstacle: Obstacle, now: number): Binding {
  const { winner, losers } = displace(ledger, claim, obstacle.rivals, now);
  // A foreign owner is recorded when the update has really replaced it.
  const [first] = losers;
  if (first === undefined) return winner;

  const holder = ledger.partyOf(first, hasName(first) ? first.fqdn : null);
  const claimant = clientParty(claim, winner.fqdn, now);
  const conflictId = ledger.conflicts.raise({ fqdn: winner.fqdn, outcome: 'took-over', holder, claimant }, now);
  for (const loser of losers) ledger.save({ ...loser, conflictId });
  return winner;
}

/** The address must have no live binding. */
export function place(ledger: Ledger, claim: Claim, isNew: boolean, now: number): Binding {
  const verdict = arbitrate(ledger, claim, isNew);
  if (verdict.clash?.outcome === 'took-over') return takeOver(ledger, claim, verdict.clash.obstacle, now);
  if (verdict.clash) return bindLoser(ledger, claim, verdict, now);
  return bind(ledger, claim, verdict.fqdn, { mayTakeOver: mayTakeOver(claim, isNew), conflictId: null }, now);
}

/** Decides a binding's claim afresh, though not as a new one. */
export function placeAgain(ledger: Ledger, binding: Binding, why: string, now: number): Binding {
  end(ledger, binding, why, now);
  return place(ledger, binding, false, now);
}

/** DNS says that the name is a stranger's. */
export function yieldTo(ledger: Ledger, binding: Binding, stranger: Stranger, now: number): void {
  const found = strangerParty(stranger, binding.fqdn);
  // When an alternative name is taken too, the conflict is still about the name that was asked for.
  const earlier = binding.fqdn === binding.requestedFqdn ? undefined : ledger.conflicts.get(binding.conflictId);
  const party = earlier ? sides(earlier).winner : found;

  end(ledger, binding, `DNS has it for ${describeParty(found)}.`, now);
  ledger.vacated.delete(binding.fqdn);
  bindLoser(ledger, binding, fallBack(ledger, binding, { party, rivals: [] }, binding.fqdn), now);
}

/** The loser of a conflict has renewed its lease, and so asked for the name again. */
export function repeatConflict(ledger: Ledger, conflict: ConflictRecord, binding: Binding, now: number): void {
  const self = clientParty(binding, hasName(binding) ? binding.fqdn : null, now);
  const isHolder = conflict.holder.address === binding.address && conflict.claimant.address !== binding.address;
  const recorded = isHolder ? conflict.claimant : conflict.holder;

  const present = ledger.bindings
    .atName(conflict.fqdn)
    .find((other) => other.role === 'holder' && other.id !== binding.id);
  const isOurs = recorded.kind === 'client' || recorded.kind === 'reservation';
  const other = present && isOurs ? ledger.partyOf(present, conflict.fqdn) : recorded;
  if (isHolder) ledger.conflicts.repeat(conflict, self, other, now);
  else ledger.conflicts.repeat(conflict, other, self, now);
}
