/** A client's ACK: a new claim, or the renewal of one. */
import type { NameRequest } from '@leasehold/contract';
import { type ArbiterFacts, arbitrate, fallBack, obstacleAt, type Verdict } from './arbiter.ts';
import { type Binding, type Claim, hasName, unpublished } from './binding.ts';
import { isLive, sides } from './conflict-book.ts';
import type { Ledger } from './ledger.ts';
import { ownerStyle, verbatimOwner } from './owner-record.ts';
import { bind, end, place, placeAgain, repeatConflict, supersedeOthers } from './placement.ts';
import { ttlFor, type Wish } from './wish.ts';

/** Undefined when nothing is to be published for the client. */
export function claimOf(request: NameRequest, wish: Wish): Claim | undefined {
  if (wish.name === undefined || wish.updates === 'none') return undefined;
  const claim: Claim = {
    requestedFqdn: wish.name,
    address: request.address,
    hardwareType: request.hardwareType,
    mac: request.mac,
    clientId: request.clientId,
    hostname: request.hostname ?? (request.fqdnOption?.name || null),
    subnet: request.subnet,
    classes: request.classes,
    origin: wish.source === 'reservation' ? 'reserved-lease' : 'lease',
    onConflict: request.policy.onConflict,
    ownerRecord: ownerStyle(request.policy),
    ttlSeconds: ttlFor(request.policy, request.leaseSeconds),
    wantsForward: wish.updates === 'both',
  };
  const isInherited = request.inheritedOwner !== undefined && wish.name === request.fqdnOption?.name;
  return isInherited ? { ...claim, inheritedOwner: verbatimOwner(request.inheritedOwner) } : claim;
}

function isSameClaim(binding: Binding, claim: Claim): boolean {
  return (
    binding.requestedFqdn === claim.requestedFqdn && binding.mac === claim.mac && binding.clientId === claim.clientId
  );
}

/** Whether the claim asks for nothing but what the binding already stands for. */
export function isRenewal({ bindings }: ArbiterFacts, binding: Binding, claim: Claim): boolean {
  if (!isSameClaim(binding, claim) || binding.origin !== claim.origin || binding.wantsForward !== claim.wantsForward)
    return false;
  // A shared name has one owner record, whatever format each sharer's policy asks for.
  return binding.ownerRecord === claim.ownerRecord || bindings.atName(binding.fqdn).filter(hasName).length > 1;
}

/** What `makeClaim` would decide. */
export function foresee(facts: ArbiterFacts, current: Binding | undefined, claim: Claim): Verdict {
  if (current === undefined || !isSameClaim(current, claim)) return arbitrate(facts, claim, true);
  if (!isRenewal(facts, current, claim)) return arbitrate(facts, claim, false);
  if (!hasName(current))
    return current.onConflict === claim.onConflict ? { fqdn: undefined } : arbitrate(facts, claim, false);
  return obstacleAt(facts, claim, current.fqdn) ? arbitrate(facts, claim, false) : { fqdn: current.fqdn };
}

function renewNamed(ledger: Ledger, binding: Binding, claim: Claim, arrived: boolean, now: number): Binding {
  const { zones } = ledger.site;
  const hasNewTtl = binding.ttlSeconds !== claim.ttlSeconds;
  const isBack = binding.role === 'superseded';
  const reasserts = arrived || hasNewTtl || isBack;
  let { forward, reverse } = binding;

  if (!claim.wantsForward) {
    if (reasserts || ledger.conflicts.get(binding.conflictId)?.outcome === 'reported') forward = 'none';
  } else if (reasserts && forward !== 'served') {
    if (forward === 'held' || isBack) ledger.reasserted.add(binding.id);
    forward = unpublished(zones.named(binding.forwardZone));
  }
  if (reasserts && reverse !== 'served') reverse = unpublished(zones.named(binding.reverseZone));
  if (hasNewTtl && forward === 'served') ledger.localZones.touch(binding.forwardZone ?? '', now);
  if (hasNewTtl && reverse === 'served') ledger.localZones.touch(binding.reverseZone ?? '', now);

  const isUnchanged =
    !hasNewTtl &&
    !isBack &&
    forward === binding.forward &&
    reverse === binding.reverse &&
    binding.onConflict === claim.onConflict &&
    binding.subnet === claim.subnet &&
    binding.classes.join() === claim.classes.join();
  if (isUnchanged) return binding;
  const renewed = ledger.save({
    ...binding,
    ...claim,
    ownerRecord: binding.ownerRecord,
    role: 'holder',
    forward,
    reverse,
  });
  if (isBack) supersedeOthers(ledger, renewed, now);
  return renewed;
}

function renewWaiting(ledger: Ledger, binding: Binding, claim: Claim, now: number): Binding {
  const conflict = ledger.conflicts.get(binding.conflictId);
  const renewed = { ...binding, ...claim };
  if (conflict === undefined || conflict.status === 'closed') return placeAgain(ledger, renewed, '', now);
  if (binding.onConflict === claim.onConflict) return binding;
  if (conflict.outcome === 'kept-owner' && isLive(conflict)) return placeAgain(ledger, renewed, '', now);

  // An admin or a take-over decided this conflict, so the new policy only finds the loser another name.
  const { fqdn } = fallBack(ledger, claim, { party: sides(conflict).winner, rivals: [] });
  if (fqdn === undefined) return ledger.save(renewed);
  ledger.save({ ...binding, role: 'ended' });
  return bind(ledger, claim, fqdn, { mayTakeOver: false, conflictId: conflict.id }, now);
}

function renew(ledger: Ledger, binding: Binding, claim: Claim, arrived: boolean, now: number): void {
  const renewed = hasName(binding)
    ? renewNamed(ledger, binding, claim, arrived, now)
    : renewWaiting(ledger, binding, claim, now);
  const conflict = ledger.conflicts.get(binding.conflictId);
  const isLoser = renewed.role === 'waiting' || renewed.fqdn !== renewed.requestedFqdn;
  if (conflict === undefined || conflict.status === 'closed' || !isLoser || renewed.id !== binding.id) return;

  repeatConflict(ledger, conflict, renewed, now);
  const { kind } = sides(conflict).winner;
  if (kind !== 'hand-made' && kind !== 'foreign-owner') return;
  ledger.rechecks.add(conflict.fqdn);
  ledger.touchedNames.add(conflict.fqdn);
}

/** Replaces whatever was bound at the address, unless this only renews it. */
export function makeClaim(ledger: Ledger, claim: Claim, arrived: boolean, now: number): void {
  const current = ledger.bindings.live(claim.address);
  if (current && isRenewal(ledger, current, claim)) {
    renew(ledger, current, claim, arrived, now);
    return;
  }
  if (current) {
    const why =
      current.requestedFqdn === claim.requestedFqdn ? 'Claimed afresh.' : `Replaced by ${claim.requestedFqdn}.`;
    end(ledger, current, why, now);
  }
  place(ledger, claim, current === undefined || !isSameClaim(current, claim), now);
}

/** Ends the lease's claim. A reservation that is published with no lease takes the name back. */
export function dropClaim(ledger: Ledger, address: string, why: string, now: number): void {
  const current = ledger.bindings.live(address);
  if (current?.origin === 'reservation') return;
  if (current) end(ledger, current, why, now);
  const standing = ledger.site.standingClaims.get(address);
  if (standing) place(ledger, standing, true, now);
}
