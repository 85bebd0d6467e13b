/** Compares an external zone with the bindings: restores what is ours and missing, and reports the rest. */
import { addressOfPtrName, type Drift, ptrName } from '@leasehold/contract';
import { RecordType, type ResourceRecord, targetOf } from '@leasehold/dns';
import { bytesEqual, nameToWire, type Work } from '@leasehold/net';
import { forgetOccupantIfUnwanted } from '../ownership/derive.ts';
import { Occupant } from '../records/occupant.ts';
import { deviceKey, staticIdentity } from '../records/owner-key.ts';
import { type Binding, hasName, isSameFamily, isStatic } from '../state/binding.ts';
import type { NameState } from '../state/name-state.ts';
import { describeParty, strangerParty } from '../state/party.ts';
import { isOfNoConcern } from './jobs.ts';

/** One name that the zone should hold, and the binding as it was before the zone was read. */
export interface Expectation {
  readonly name: string;
  readonly side: 'forward' | 'reverse';
  readonly binding: Binding;
}

export function* expectationsIn(state: NameState, zone: string): Work<Expectation[]> {
  const expected: Expectation[] = [];
  for (const binding of state.bindings.all()) {
    const isWatched = binding.forward === 'held' || !binding.wantsForward;
    if (binding.role === 'holder' && isWatched && binding.forwardZone === zone) {
      expected.push({ name: binding.fqdn, side: 'forward', binding });
    }
    const isPtrWatched = binding.reverse === 'held' || binding.reverse === 'skipped';
    if (hasName(binding) && isPtrWatched && binding.reverseZone === zone) {
      expected.push({ name: ptrName(binding.address, zone), side: 'reverse', binding });
    }
    yield;
  }
  return expected;
}

function compareForward(
  state: NameState,
  binding: Binding,
  records: readonly ResourceRecord[],
  now: number,
): Drift | undefined {
  const { fqdn: name, address } = binding;
  const occupant = new Occupant(records);
  if (!binding.wantsForward) {
    // The client writes its own record, so there is nothing to restore, but somebody else may have its name.
    if (!isOfNoConcern(state, name, occupant)) state.recheck(name);
    return undefined;
  }

  const isOurs = occupant.isOwnedBy([binding.owner]);
  const addresses = occupant.addresses.filter((other) => isSameFamily({ address: other }, binding));
  if (isOurs && addresses.includes(address)) return undefined;

  const elsewhere = addresses.find((other) => state.bindings.live(other)?.fqdn !== name);
  if (isOurs && elsewhere !== undefined && !isStatic(binding)) {
    state.save({ ...binding, forward: 'yielded' });
    state.addToTimeline(
      name,
      binding,
      'moved',
      `Followed the client to ${elsewhere}, which another server gave it.`,
      now,
    );
    return { name, kind: 'moved', detail: `The client has moved from ${address} to ${elsewhere}.` };
  }

  // The procedure either restores the records or finds the conflict, behind its own prerequisites.
  state.save({ ...binding, forward: 'attempted' });
  if (isOurs || records.length === 0)
    return { name, kind: 'missing', detail: `The record for ${address} was missing.` };
  return { name, kind: 'taken', detail: `It now belongs to ${describeParty(strangerParty(occupant, name))}.` };
}

function compareReverse(
  state: NameState,
  binding: Binding,
  name: string,
  records: readonly ResourceRecord[],
): Drift | undefined {
  if (binding.reverse === 'skipped' && records.some(({ type }) => type === RecordType.CNAME)) return undefined;
  const pointers = records.filter(({ type }) => type === RecordType.PTR);
  const [first] = pointers;
  if (first && pointers.length === 1 && bytesEqual(first.data, nameToWire(binding.fqdn))) return undefined;
  state.save({ ...binding, reverse: 'attempted' });
  if (first === undefined) return { name, kind: 'missing', detail: `The PTR to ${binding.fqdn} was missing.` };
  return { name, kind: 'different', detail: `The PTR was not just ${binding.fqdn}.` };
}

/** Says nothing of a binding that has changed since the zone was read. */
export function compare(
  state: NameState,
  { name, side, binding }: Expectation,
  records: readonly ResourceRecord[],
  now: number,
): Drift | undefined {
  if (state.bindings.latest(binding) !== binding) return undefined;
  return side === 'forward'
    ? compareForward(state, binding, records, now)
    : compareReverse(state, binding, name, records);
}

/** The PTR of a static host that we do not have, as after a restore. Its owner record is a digest of the forward name. */
function reportStrayPointer(state: NameState, name: string, records: readonly ResourceRecord[]): Drift | undefined {
  const pointer = records.find(({ type }) => type === RecordType.PTR);
  const [address, target] = [addressOfPtrName(name), pointer && targetOf(pointer)];
  if (address === undefined || target === undefined || state.bindings.atAddress(address).length > 0) return undefined;
  const occupant = new Occupant(records.map((record) => ({ ...record, name: target })));
  if (!occupant.isOwnedBy([deviceKey(staticIdentity)])) return undefined;
  return {
    name,
    kind: 'unknown-owner',
    detail: `It points to ${target}, for a static host that is not recorded here.`,
  };
}

/** For a name in the zone that we do not expect. */
export function reportUnexpected(
  state: NameState,
  name: string,
  records: readonly ResourceRecord[],
): Drift | undefined {
  const { addresses, owners } = new Occupant(records);
  if (owners.length === 0 || state.bindings.atName(name).length > 0) return undefined;
  if (addresses.length === 0) return reportStrayPointer(state, name, records);
  return { name, kind: 'unknown-owner', detail: `A client that is not ours has it, at ${addresses.join(' and ')}.` };
}

/** Strangers come and go without telling us, so each audit looks again at the names that clients wait for. */
export function recheckOccupied(state: NameState, zone?: string): void {
  for (const row of state.occupied.values().toArray()) {
    if (zone !== undefined && row.zone !== zone) continue;
    forgetOccupantIfUnwanted(state, row.name);
    if (state.occupied.get(row.name)) state.recheck(row.name);
  }
  for (const name of state.bindings.contestedNames()) {
    const isInZone = zone === undefined || state.site.zones.forName(name)?.name === zone;
    if (isInZone && !state.bindings.atName(name).some(hasName)) state.recheck(name);
  }
}
