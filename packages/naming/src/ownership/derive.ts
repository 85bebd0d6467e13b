/**
 * Works out again whatever has been marked: first each address's claim, then who has each name that those claims
 * touch. Every event only marks, and then comes here, so that the same leases always come to the same names.
 */
import type { PartyRecord } from '@leasehold/contract';
import { isSameDevice } from '@leasehold/leases';
import { claimAt } from '../policy/claim.ts';
import { type Binding, type Claim, hasName, isStatic } from '../state/binding.ts';
import type { Facts } from '../state/facts.ts';
import type { NameState } from '../state/name-state.ts';
import { type Allotment, allot, winnerOf } from './allot.ts';
import { alternativeFor, originalOf } from './alternative-name.ts';
import { end, isUpToDate } from './bind.ts';
import { recordHolding, recordLoss } from './conflict-entry.ts';
import { Contenders } from './contenders.ts';
import { Pass } from './pass.ts';
import { leaveWaiting, place } from './placement.ts';

/** When a name changes hands, this many losers' conflicts show it at once. The others follow at their next renewal. */
const MOST_LOSERS_UPDATED = 32;

/** The claim of the lease that is being acknowledged, which has been worked out already. */
export interface Acknowledged {
  readonly address: string;
  readonly claim: Claim | undefined;
}

function isSameWish(binding: Binding, claim: Claim | undefined): boolean {
  if (binding.requestedFqdn !== claim?.requestedFqdn) return false;
  return binding.origin === 'reservation' || claim.origin === 'reservation' || isSameDevice(binding, claim);
}

/** A rule that follows the domain shows the full name that it last gave. */
function noteGivenName({ rules }: NameState, claim: Claim): void {
  const rule = rules.about([claim]).find(({ at }) => at === claim.since);
  if (rule?.followsDomain && rule.fqdn !== claim.requestedFqdn) rules.rows.put({ ...rule, fqdn: claim.requestedFqdn });
}

function whyEnded(binding: Binding, claim: Claim | undefined, why: string | undefined): string {
  if (isStatic(binding)) return 'The static host was changed or deleted.';
  if (claim && isStatic(claim)) return `The address went to the static host ${claim.requestedFqdn}.`;
  return why ?? (claim ? `Replaced by ${claim.requestedFqdn}.` : 'The client no longer gets a name.');
}

/** Ends the bindings that are no longer claimed, and gives the marked addresses' claims by name. */
function deriveClaims(pass: Pass, acknowledged: Acknowledged | undefined): Map<string, Claim[]> {
  const { state, facts } = pass;
  const claims = new Map<string, Claim[]>();
  for (const [address, why] of state.markedAddresses) {
    const claim = address === acknowledged?.address ? acknowledged.claim : claimAt(facts, address);
    const current = state.bindings.live(address);
    if (current && !isSameWish(current, claim)) {
      end(pass, current, whyEnded(current, claim, why));
      state.markedNames.add(current.requestedFqdn);
    }
    if (claim?.origin === 'rule' && current?.requestedFqdn !== claim.requestedFqdn) noteGivenName(state, claim);
    if (claim) claims.set(claim.requestedFqdn, [...(claims.get(claim.requestedFqdn) ?? []), claim]);
  }
  state.markedAddresses.clear();
  return claims;
}

function placeLoser(
  pass: Pass,
  contenders: Contenders,
  device: [Claim, ...Claim[]],
  winner: PartyRecord,
  allotment: Allotment,
): void {
  const { state, facts } = pass;
  // An alternative name is for a client. An address that is published without a lease waits for the name itself.
  const [leases, standing] = [
    device.filter(({ origin }) => origin !== 'reservation'),
    device.filter(({ origin }) => origin === 'reservation'),
  ];
  const alternative = alternativeFor(facts, leases, contenders.fqdn);
  const [first = device[0], ...others] = [...leases, ...standing];
  const conflictId = recordLoss(pass, [first, ...others], alternative?.name ?? null, winner, allotment);

  // Another loser may have had to pass over the name that this one now gives up.
  const givesUp = (binding: Binding | undefined): boolean =>
    binding !== undefined && hasName(binding) && binding.fqdn !== contenders.fqdn && binding.fqdn !== alternative?.name;
  if (leases.some(({ address }) => givesUp(state.bindings.live(address)))) state.markedNames.add(contenders.fqdn);

  leaveWaiting(pass, alternative ? standing : device, conflictId);
  if (alternative === undefined) return;
  place(
    pass,
    contenders,
    alternative.name,
    { holders: leases, occupant: alternative.occupant, replaces: false },
    () => conflictId,
  );
}

/** Whether the claims are the very ones that have the name already. */
function isAsBefore({ holding }: Contenders, holders: readonly Claim[]): boolean {
  const before = new Map(holding.map((binding) => [binding.address, binding]));
  const isHolding = (claim: Claim): boolean => {
    const binding = before.get(claim.address);
    return binding !== undefined && isUpToDate(binding, claim);
  };
  return holding.length === holders.length && holders.every(isHolding);
}

function deriveName(pass: Pass, fqdn: string, fresh: readonly Claim[], isMarked: boolean): void {
  const { state, facts } = pass;
  const contenders = new Contenders(facts, fqdn, fresh);
  // Those that were given this name in place of another look again at whether they may keep it.
  for (const binding of state.bindings.atName(fqdn)) {
    if (hasName(binding) && binding.requestedFqdn !== fqdn) state.mark(binding.address);
  }
  if (contenders.isEmpty) return forgetOccupantIfUnwanted(state, fqdn);

  const allotment = allot(facts, contenders);
  const { holders } = allotment;
  const hasChangedHands = isMarked || (!contenders.isUncontested && !isAsBefore(contenders, holders));
  place(pass, contenders, fqdn, allotment, recordHolding(pass, contenders, allotment));
  if (contenders.isUncontested && holders.length > 0) return;

  // Nobody writes a name that is reserved for an absent device, so only a look-up finds a hand-made record there.
  const hasNewLoser = fresh.length + contenders.holding.length > 0;
  if (holders.length === 0 && allotment.occupant === undefined && hasNewLoser) state.recheck(fqdn);

  const winner = winnerOf(facts, fqdn, allotment);
  const waiting = hasChangedHands ? state.bindings.losersOf(fqdn).slice(0, MOST_LOSERS_UPDATED) : [];
  const placed = new Set(holders.map(({ address }) => address));
  for (const { address } of [...fresh, ...contenders.holding, ...waiting]) {
    const claim = placed.has(address) ? undefined : contenders.at(address);
    const [first, ...others] = claim ? contenders.ofDevice(claim).filter((each) => !placed.has(each.address)) : [];
    if (first === undefined || winner === undefined) continue;
    for (const each of [first, ...others]) placed.add(each.address);
    placeLoser(pass, contenders, [first, ...others], winner, allotment);
  }
}

/** What stands at a name is remembered only while a claim, or a loser's search for an alternative, rests on it. */
export function forgetOccupantIfUnwanted({ occupied, bindings }: NameState, fqdn: string): void {
  if (occupied.get(fqdn) === undefined || bindings.atName(fqdn).some(hasName)) return;
  if (bindings.losersOf(fqdn).length + bindings.losersOf(originalOf(fqdn)).length === 0) occupied.remove(fqdn);
}

export function hasMarks({ markedAddresses, markedNames }: NameState): boolean {
  return markedAddresses.size > 0 || markedNames.size > 0;
}

/** It may leave new marks, when one name's holders bear on another's. */
export function deriveMarked(state: NameState, facts: Facts, now: number, acknowledged?: Acknowledged): void {
  const pass = new Pass(state, facts, now);
  const claims = deriveClaims(pass, acknowledged);
  const { markedNames } = state;
  for (const [fqdn, fresh] of claims) deriveName(pass, fqdn, fresh, markedNames.delete(fqdn));
  for (const fqdn of markedNames) deriveName(pass, fqdn, [], markedNames.delete(fqdn));
  pass.finish();
}
