/** What an admin can do about a conflict or a device's name. */
import { type ConflictRecord, conflictActions, type PartyRecord, type Resolution } from '@leasehold/contract';
import { firstLabel, isHostLabel, parentName } from '@leasehold/net';
import { obstacleAt } from './arbiter.ts';
import { type Binding, type Claim, hasName } from './binding.ts';
import { sides } from './conflict-book.ts';
import { deviceKey, ETHERNET, hardwareKey } from './device.ts';
import type { Ledger } from './ledger.ts';
import { describeParty } from './party.ts';
import { displace, end, place, placeAgain } from './placement.ts';
import { completeName } from './wish.ts';

export interface ActionRefusal {
  readonly ok: false;
  readonly reason: 'not-found' | 'invalid' | 'not-possible';
  readonly message: string;
  readonly field?: string;
}

export type ActionResult<Value> = { readonly ok: true; readonly value: Value } | ActionRefusal;

function impossible(message: string, field?: string): ActionRefusal {
  return { ok: false, reason: 'not-possible', message, field };
}

/** Gives the device that name from now on, whatever it asks for. */
export function renameDevice(
  ledger: Ledger,
  claim: Claim,
  name: string,
  by: string,
  now: number,
): ActionResult<string> {
  if (claim.origin !== 'lease') return impossible('This name comes from a reservation; change its host name there.');
  const fqdn = completeName(name, parentName(claim.requestedFqdn));
  if (!isHostLabel(firstLabel(fqdn))) {
    return {
      ok: false,
      reason: 'invalid',
      field: 'name',
      message: 'A host name holds letters, digits and hyphens, and no hyphen at either end.',
    };
  }
  if (name.includes('.') && ledger.site.zones.forName(fqdn) === undefined) {
    return {
      ok: false,
      reason: 'invalid',
      field: 'name',
      message: `No zone holds ${fqdn}, so it could not be published.`,
    };
  }
  const renamed = { ...claim, requestedFqdn: fqdn };
  const obstacle = obstacleAt(ledger, renamed, fqdn);
  if (obstacle) return impossible(`${fqdn} is held by ${describeParty(obstacle.party)}.`, 'name');

  ledger.rules.decide(claim, { fqdn }, by, now);
  const current = ledger.bindings.live(claim.address);
  if (current) end(ledger, current, `${by} renamed the device to ${fqdn}.`, now);
  place(ledger, renamed, false, now);
  return { ok: true, value: fqdn };
}

function transfer(
  ledger: Ledger,
  conflict: ConflictRecord,
  loser: Binding,
  by: string,
  now: number,
): ActionResult<string> {
  const claim = { ...loser, requestedFqdn: conflict.fqdn };
  const obstacle = obstacleAt(ledger, claim, conflict.fqdn);
  if (obstacle?.party.kind === 'hand-made' || obstacle?.party.kind === 'reservation') {
    return impossible(`${conflict.fqdn} now belongs to ${describeParty(obstacle.party)}, which is never replaced.`);
  }
  end(ledger, loser, `${by} gave the device ${conflict.fqdn}.`, now);
  const { winner, losers } = displace(ledger, claim, obstacle?.rivals ?? [], now);
  // A foreign owner has no binding, so the winner carries the conflict until its update has replaced that owner.
  for (const binding of losers.length > 0 ? losers : [winner]) ledger.save({ ...binding, conflictId: conflict.id });
  return { ok: true, value: `${by} gave ${conflict.fqdn} to ${describeParty(ledger.partyOf(loser, null))}.` };
}

function link(ledger: Ledger, conflict: ConflictRecord, loser: Binding, by: string, now: number): ActionResult<string> {
  const { winner } = sides(conflict);
  const { hardwareType = ETHERNET } = ledger.bindings.live(winner.address ?? '') ?? {};
  const identity = { hardwareType, mac: winner.mac, clientId: winner.clientId };
  // A reservation is for the hardware, whichever client identifier comes with it.
  const key = winner.kind === 'reservation' && winner.mac !== null ? hardwareKey(identity) : deviceKey(identity);

  ledger.rules.decide(loser, { sameAs: ledger.rules.of(identity)?.sameAs ?? key }, by, now);
  placeAgain(ledger, loser, `${by} let the device share ${conflict.fqdn}.`, now);
  const parties = `${describeParty(conflict.holder)} and ${describeParty(conflict.claimant)}`;
  return { ok: true, value: `${by} said that ${parties} are one device, so they share ${conflict.fqdn}.` };
}

/** Gives a sentence that says what was done. */
function act(
  ledger: Ledger,
  conflict: ConflictRecord,
  { action, name = '' }: Resolution,
  by: string,
  now: number,
): ActionResult<string> {
  if (action === 'dismiss') return { ok: true, value: `${by} dismissed the conflict.` };

  const party = sides(conflict).loser;
  const loser = ledger.bindings.live(party.address ?? '');
  if (loser?.conflictId !== conflict.id)
    return impossible(`${describeParty(party)} no longer asks for ${conflict.fqdn}.`);
  if (action === 'transfer') return transfer(ledger, conflict, loser, by, now);
  if (action === 'same-device') return link(ledger, conflict, loser, by, now);

  const renamed = renameDevice(ledger, loser, name, by, now);
  return renamed.ok ? { ok: true, value: `${by} renamed ${describeParty(party)} to ${renamed.value}.` } : renamed;
}

function asNow(ledger: Ledger, party: PartyRecord, lostName: boolean): PartyRecord {
  if (party.kind === 'foreign-owner') return lostName ? { ...party, fqdn: null } : party;
  const binding = party.kind === 'client' ? ledger.bindings.live(party.address ?? '') : undefined;
  return binding ? { ...party, fqdn: hasName(binding) ? binding.fqdn : null } : party;
}

export function resolveConflict(
  ledger: Ledger,
  id: string,
  resolution: Resolution,
  by: string,
  now: number,
): ActionResult<ConflictRecord> {
  const { action } = resolution;
  const conflict = ledger.conflicts.get(id);
  if (conflict === undefined) return { ok: false, reason: 'not-found', message: 'There is no such conflict.' };
  const possible = conflictActions(conflict);
  if (possible.length === 0) return impossible(`This conflict is already ${conflict.status}.`);
  if (!possible.includes(action)) {
    const holder = describeParty(sides(conflict).winner);
    return impossible(
      `${action} is not possible here, where ${holder} has the name. What is: ${possible.join(', ')}.`,
      'action',
    );
  }

  const result = act(ledger, conflict, resolution, by, now);
  if (!result.ok) return result;
  ledger.tell(conflict.fqdn, sides(conflict).loser, 'decided', result.value, now);
  const decided = ledger.conflicts.decide(
    conflict,
    { action, by, at: now },
    {
      holder: asNow(ledger, conflict.holder, action === 'transfer'),
      claimant: asNow(ledger, conflict.claimant, false),
      summary: action === 'dismiss' ? conflict.summary : result.value,
    },
  );
  return { ok: true, value: decided };
}

/** A shared name is contested again at once. A given name lasts until the device next says what it wants. */
export function deleteRule(ledger: Ledger, device: string, now: number): ActionResult<null> {
  const rule = ledger.rules.get(device);
  if (rule === undefined) return { ok: false, reason: 'not-found', message: 'There is no rule for that device.' };
  ledger.rules.remove(device);
  const sharing =
    rule.sameAs === null
      ? []
      : ledger.bindings.all().filter((binding) => hasName(binding) && deviceKey(binding) === device);
  for (const binding of sharing) placeAgain(ledger, binding, 'The device no longer shares it.', now);
  return { ok: true, value: null };
}
