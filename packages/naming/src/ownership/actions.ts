/** What an admin can do about a conflict or a device's name. Each action changes a rule, and the names follow from that. */
import {
  type ConflictRecord,
  conflictActions,
  type NameRequest,
  type PartyRecord,
  type Resolution,
} from '@leasehold/contract';
import { leasesOfDevice } from '@leasehold/leases';
import { firstLabel, isHostLabel, parentName } from '@leasehold/net';
import { askedBy } from '../policy/claim.ts';
import { completeName, wishFor } from '../policy/wish.ts';
import { deviceKey, ETHERNET, hardwareKey } from '../records/owner-key.ts';
import { type Binding, type Claim, hasName } from '../state/binding.ts';
import { sides } from '../state/conflict-table.ts';
import type { NameState } from '../state/name-state.ts';
import { describeParty } from '../state/party.ts';
import { staticClaimAt } from '../state/site.ts';
import { partyOf } from './allot.ts';
import { decideRule, replaceRule } from './decide-rule.ts';
import { foresee } from './foresee.ts';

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

function invalidName(message: string): ActionRefusal {
  return { ok: false, reason: 'invalid', field: 'name', message };
}

/** The lease's claim to a name that an admin gives it, as the weakest of all claims. Undefined when it would make none. */
function weakestClaim(state: NameState, lease: NameRequest, name: string): Claim | undefined {
  const { wish } = askedBy(state, lease);
  const domain = lease.isOutsideSubnets ? parentName(wish.name ?? '') : lease.policy.domain;
  const { name: requestedFqdn, updates } = wishFor({ ...lease, policy: { ...lease.policy, domain } }, name);
  if (requestedFqdn === undefined || updates === 'none' || wish.source === 'reservation') return undefined;
  const terms = { origin: 'lease', onConflict: 'keep-owner', since: Number.MAX_SAFE_INTEGER, ttlSeconds: 0 } as const;
  const owner = { owner: deviceKey(lease), ownerRecord: lease.policy.ownerRecord };
  return { ...lease, ...terms, ...owner, requestedFqdn, hostname: null, wantsForward: true };
}

/** Who has a name that the device would get. An admin's name outranks other claims, so it is given only where it is free. */
function holderInTheWay(state: NameState, claim: Claim, device: readonly NameRequest[]): PartyRecord | undefined {
  const fqdn = claim.requestedFqdn;
  const isOwn = ({ address }: Binding): boolean => device.some((lease) => lease.address === address);
  const renamed = state.bindings
    .atName(fqdn)
    .find((each) => hasName(each) && each.requestedFqdn !== fqdn && !isOwn(each));
  return renamed ? partyOf(state, renamed, fqdn) : foresee(state, claim).conflict?.holder;
}

/** Gives the device that name from now on, whatever it asks for. */
export function renameDevice(
  state: NameState,
  address: string,
  name: string,
  by: string,
  now: number,
): ActionResult<string> {
  const lease = state.leases.requestAt(address);
  if (lease === undefined) return impossible('Only a lease of an address has a name, and a delegated prefix has none.');
  if (staticClaimAt(state.site, address))
    return impossible('This address belongs to a static host; change its host name there.');
  if (askedBy(state, lease).wish.source === 'reservation')
    return impossible('This name comes from a reservation; change its host name there.');
  const own = weakestClaim(state, lease, name);
  if (own === undefined) {
    if (lease.policy.domain === undefined)
      return impossible('No domain is set for this lease, so it has no name in DNS.');
    return impossible('This device asks to be left out of DNS. Set overrideNoUpdate to give it a name all the same.');
  }
  const fqdn = completeName(name, parentName(own.requestedFqdn));
  if (!isHostLabel(firstLabel(fqdn)))
    return invalidName('A host name holds letters, digits and hyphens, and no hyphen at either end.');
  const followsDomain = !name.includes('.');
  if (!followsDomain && state.site.zones.forName(fqdn) === undefined)
    return invalidName(`No zone holds ${fqdn}, so it could not be published.`);

  const device = leasesOfDevice(lease, state.leases);
  for (const claim of device.flatMap((each) => weakestClaim(state, each, name) ?? [])) {
    const holder = holderInTheWay(state, claim, device);
    if (holder) return impossible(`${claim.requestedFqdn} is held by ${describeParty(holder)}.`, 'name');
  }
  decideRule(state, lease, { fqdn, followsDomain, transferred: null }, by, now);
  return { ok: true, value: fqdn };
}

function transfer(
  state: NameState,
  { fqdn }: ConflictRecord,
  loser: Binding,
  by: string,
  now: number,
): ActionResult<string> {
  const strongest: Claim = { ...loser, origin: 'transfer', since: Number.MAX_SAFE_INTEGER };
  const foreseen = foresee(state, strongest);
  if (foreseen.fqdn !== fqdn && foreseen.conflict) {
    return impossible(`${fqdn} now belongs to ${describeParty(foreseen.conflict.holder)}, which is never replaced.`);
  }

  const outdated = [
    ...state.rules.about(state.bindings.atName(fqdn).filter(hasName)),
    ...state.rules.rows.values().filter(({ transferred }) => transferred === fqdn),
  ].filter(({ transferred }) => transferred !== null && firstLabel(transferred) === firstLabel(fqdn));
  for (const rule of outdated) replaceRule(state, rule, { ...rule, transferred: null }, `Changed by ${by}.`);
  const occupied = state.occupied.get(fqdn);
  if (occupied) state.occupied.put({ ...occupied, since: 0 });
  decideRule(state, loser, { transferred: fqdn }, by, now);
  return { ok: true, value: `${by} gave ${fqdn} to ${describeParty(partyOf(state, loser, null))}.` };
}

function join(
  state: NameState,
  conflict: ConflictRecord,
  loser: Binding,
  by: string,
  now: number,
): ActionResult<string> {
  const { mac, clientId, address } = sides(conflict).winner;
  const { hardwareType = ETHERNET } = state.bindings.live(address ?? '') ?? {};
  // The hardware address outlasts a change of client identifier, and is the same in both families.
  const sameAs = (mac === null ? deviceKey : hardwareKey)({ hardwareType, mac, clientId });
  decideRule(state, loser, { sameAs }, by, now);
  const parties = `${describeParty(conflict.holder)} and ${describeParty(conflict.claimant)}`;
  return { ok: true, value: `${by} said that ${parties} are one device, so they share ${conflict.fqdn}.` };
}

/** Gives a sentence that says what was done. */
function act(
  state: NameState,
  conflict: ConflictRecord,
  { action, name = '' }: Resolution,
  by: string,
  now: number,
): ActionResult<string> {
  if (action === 'dismiss') return { ok: true, value: `${by} dismissed the conflict.` };

  const party = sides(conflict).loser;
  const loser = state.bindings.live(party.address ?? '');
  if (loser?.conflictId !== conflict.id)
    return impossible(`${describeParty(party)} no longer asks for ${conflict.fqdn}.`);
  if (action === 'transfer') return transfer(state, conflict, loser, by, now);
  if (action === 'same-device') return join(state, conflict, loser, by, now);

  const renamed = renameDevice(state, loser.address, name, by, now);
  return renamed.ok ? { ok: true, value: `${by} renamed ${describeParty(party)} to ${renamed.value}.` } : renamed;
}

function asNow({ bindings }: NameState, party: PartyRecord, lostName: boolean): PartyRecord {
  if (party.kind === 'foreign-owner') return lostName ? { ...party, fqdn: null } : party;
  const binding = party.kind === 'client' ? bindings.live(party.address ?? '') : undefined;
  return binding ? { ...party, fqdn: hasName(binding) ? binding.fqdn : null } : party;
}

/** `derive` works out the names, so that the entry can say what each party has as a result. */
export function resolveConflict(
  state: NameState,
  id: string,
  resolution: Resolution,
  { by, now, derive }: { by: string; now: number; derive: () => void },
): ActionResult<ConflictRecord> {
  const { action } = resolution;
  const conflict = state.conflicts.get(id);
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

  const result = act(state, conflict, resolution, by, now);
  if (!result.ok) return result;
  const isDismissed = action === 'dismiss';
  const status = isDismissed ? 'dismissed' : 'resolved';
  const summary = isDismissed ? conflict.summary : result.value;
  const decided: ConflictRecord = { ...conflict, status, summary, resolution: { action, by, at: now } };
  state.conflicts.rows.put(decided);
  state.addToTimeline(conflict.fqdn, sides(conflict).loser, 'decided', result.value, now);
  derive();

  const value = {
    ...decided,
    holder: asNow(state, conflict.holder, action === 'transfer'),
    claimant: asNow(state, conflict.claimant, false),
  };
  if (state.conflicts.get(id) === decided) state.conflicts.rows.put(value);
  return { ok: true, value };
}

export function deleteRule(state: NameState, device: string): ActionResult<null> {
  const rule = state.rules.rows.get(device);
  if (rule === undefined) return { ok: false, reason: 'not-found', message: 'There is no rule for that device.' };
  replaceRule(state, rule, undefined, 'An admin deleted its rule.');
  return { ok: true, value: null };
}
