/** Which conflict a device is in. One device and one name make one entry, however often the claim is repeated. */
import { hash } from 'node:crypto';
import type { ConflictRecord, PartyRecord } from '@leasehold/contract';
import { identifiersOf, isSameDevice } from '@leasehold/leases';
import type { Occupant } from '../records/occupant.ts';
import type { Claim } from '../state/binding.ts';
import { type Clash, isLive, sides } from '../state/conflict-table.ts';
import type { NameState } from '../state/name-state.ts';
import { strangerParty } from '../state/party.ts';
import { hasTakenOver } from '../state/precedence.ts';
import { type Allotment, partyOf } from './allot.ts';
import type { Contenders } from './contenders.ts';
import type { Pass } from './pass.ts';

type Device = readonly [Claim, ...Claim[]];

function idOf(fqdn: string, identifier: string): string {
  return hash('sha256', `${fqdn} ${identifier}`, 'hex').slice(0, 16);
}

/** The entries that the device's bindings point to. */
function carriedBy({ bindings, conflicts }: NameState, device: readonly Claim[], fqdn: string): ConflictRecord[] {
  return device
    .flatMap(({ address }) => conflicts.get(bindings.live(address)?.conflictId) ?? [])
    .filter((conflict) => conflict.fqdn === fqdn);
}

/** The entry of the device's earlier claims to the name, or else a new one. Version 0.1.0 went by the client identifier. */
function ownId(state: NameState, [claim]: Device, fqdn: string): string {
  const earlier = claim.clientId === null ? undefined : state.conflicts.get(idOf(fqdn, claim.clientId));
  return earlier?.id ?? idOf(fqdn, claim.mac ?? identifiersOf(claim).machineId ?? claim.address);
}

/** The hardware addresses that one reservation lists are one device, so a dismissal holds for whichever comes next. */
function dismissedForReservation({ state, facts }: Pass, [claim]: Device, fqdn: string): ConflictRecord | undefined {
  return (facts.leases.requestAt(claim.address)?.reservedMacs ?? [])
    .flatMap((mac) => state.conflicts.get(idOf(fqdn, mac)) ?? [])
    .find(({ status }) => status === 'dismissed');
}

function isPartyTo({ holder, claimant }: Clash, device: readonly Claim[]): boolean {
  return device.some((claim) => isSameDevice(holder, claim) || isSameDevice(claimant, claim));
}

/** Whether the entry is still that of a lease which is not this device's. */
function isAboutAnother({ bindings, conflicts }: NameState, id: string, device: Device): boolean {
  const conflict = conflicts.get(id);
  const address = conflict && sides(conflict).loser.address;
  return !!address && bindings.live(address)?.conflictId === id && !device.some((claim) => claim.address === address);
}

function record(pass: Pass, device: Device, clash: Clash): string {
  const { state, now } = pass;
  const carried = carriedBy(state, device, clash.fqdn).find(({ status }) => status !== 'resolved');
  let id = (carried ?? dismissedForReservation(pass, device, clash.fqdn))?.id ?? ownId(state, device, clash.fqdn);
  // Two leases that were one device may have become two.
  if (pass.isKeptByAnother(id, device) || isAboutAnother(state, id, device)) id = idOf(clash.fqdn, device[0].address);
  const { winner } = sides(clash);
  state.conflicts.record(
    id,
    clash,
    device.some(({ ack }) => ack),
    now,
    winner.mac === null || winner.address === null
      ? undefined
      : pass.facts.leases.requestAt(winner.address)?.reservedMacs,
  );
  pass.keep(id, device);
  return id;
}

/** The conflict between the two that an admin settled by a transfer, while that still decides who has the name. */
function settledByTransfer(
  pass: Pass,
  device: Device,
  fqdn: string,
  { holders }: Allotment,
): ConflictRecord | undefined {
  const [holder, ...others] = holders;
  if (holder?.origin !== 'transfer') return undefined;
  const { state } = pass;
  const ids = [...pass.released, ownId(state, [holder, ...others], fqdn)];
  return [...carriedBy(state, device, fqdn), ...ids.flatMap((id) => state.conflicts.get(id) ?? [])].find(
    (each) =>
      each.fqdn === fqdn &&
      each.resolution?.action === 'transfer' &&
      isPartyTo(each, device) &&
      isPartyTo(each, holders),
  );
}

/** Records that the device has lost the name that it asks for, and has `given` in its place. Gives the entry's id. */
export function recordLoss(
  pass: Pass,
  device: Device,
  given: string | null,
  winner: PartyRecord,
  allotment: Allotment,
): string {
  const [claim] = device;
  const fqdn = claim.requestedFqdn;
  const settled = settledByTransfer(pass, device, fqdn, allotment);
  if (settled) {
    const repeated = { ...settled, count: settled.count + 1, lastSeen: pass.now };
    if (device.some(({ ack }) => ack)) pass.state.conflicts.rows.put(repeated);
    return settled.id;
  }

  const loser = partyOf(pass.facts, claim, given);
  const [holder] = allotment.holders;
  if (holder && winner.kind === 'client' && hasTakenOver(holder, claim)) {
    return record(pass, device, { fqdn, outcome: 'took-over', holder: loser, claimant: winner });
  }
  return record(pass, device, { fqdn, outcome: given ? 'renamed' : 'kept-owner', holder: winner, claimant: loser });
}

/** Gives the id of the conflict that a claim is in, if it is in one. */
export type ConflictOf = (claim: Claim) => string | null;

/** Each device that writes its own record beside somebody else's has an entry. */
function recordReported(pass: Pass, contenders: Contenders, holders: readonly Claim[], occupant: Occupant): ConflictOf {
  const { fqdn } = contenders;
  const ids = new Map<string, string>();
  for (const claim of holders) {
    if (ids.has(claim.address)) continue;
    const others = contenders.ofDevice(claim).filter(({ address }) => address !== claim.address && !ids.has(address));
    const parties = { holder: strangerParty(occupant, fqdn), claimant: partyOf(pass.facts, claim, fqdn) };
    const id = record(pass, [claim, ...others], { fqdn, outcome: 'reported', ...parties });
    for (const { address } of [claim, ...others]) ids.set(address, id);
  }
  return ({ address }) => ids.get(address) ?? null;
}

/** The entry that says that the holders have replaced the records of another server's client, if they have. */
function keepTakeOver(pass: Pass, fqdn: string, holders: readonly Claim[]): string | null {
  const [claim] = holders;
  if (claim === undefined || pass.state.conflicts.rows.size === 0) return null;
  const takeOver = carriedBy(pass.state, holders, fqdn).find(
    ({ outcome, holder }) => outcome === 'took-over' && holder.kind === 'foreign-owner',
  );
  if (takeOver === undefined) return null;
  // The lease that took the name may have ended, while another of its device still has it.
  if (isLive(takeOver) && !holders.some(({ address }) => address === takeOver.claimant.address)) {
    pass.state.conflicts.record(
      takeOver.id,
      { ...takeOver, claimant: partyOf(pass.facts, claim, fqdn) },
      false,
      pass.now,
    );
  }
  pass.keep(takeOver.id, holders);
  return takeOver.id;
}

/** The conflicts that the holders of a name are in, if any: with the records that they stand beside, or have replaced. */
export function recordHolding(pass: Pass, contenders: Contenders, allotment: Allotment): ConflictOf {
  const { holders, occupant, replaces, alongside } = allotment;
  if (occupant && !replaces && !occupant.pointsTo(holders)) {
    const clashes = ({ address }: Claim): boolean => !alongside?.has(address);
    const conflictOf = recordReported(pass, contenders, holders.filter(clashes), occupant);
    return (claim) => (clashes(claim) ? conflictOf(claim) : null);
  }
  const id = keepTakeOver(pass, contenders.fqdn, holders);
  return () => id;
}

/** An update has replaced the records of another server's client. Gives the entry's id. */
export function recordTakeOver(state: NameState, claim: Claim, from: Occupant, now: number): string {
  const fqdn = claim.requestedFqdn;
  const id = ownId(state, [claim], fqdn);
  const claimant = partyOf(state, claim, fqdn);
  state.conflicts.record(id, { fqdn, outcome: 'took-over', holder: strangerParty(from, null), claimant }, false, now);
  return id;
}
