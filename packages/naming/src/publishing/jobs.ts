/** The next thing to do in DNS for a name or an address: the difference between its bindings and what DNS holds. */
import type { ZoneRef } from '@leasehold/contract';
import { isSameDevice } from '@leasehold/leases';
import type { Occupant } from '../records/occupant.ts';
import { keysOf } from '../records/owner-key.ts';
import {
  type Binding,
  hasName,
  isSameFamily,
  isStatic,
  isWritten,
  needsForward,
  needsReverse,
  reverseRecords,
} from '../state/binding.ts';
import type { Failure, NameState } from '../state/name-state.ts';
import { outranksForeignOwner } from '../state/precedence.ts';
import {
  addForward,
  addReverse,
  addReverseUnlessHandMade,
  checkForward,
  type Procedure,
  type ProcedureResult,
  removeForward,
  removeReverse,
  removeReverseUnlessHandMade,
} from './procedure.ts';

export interface Job {
  readonly kind: 'add-forward' | 'remove-forward' | 'check-forward' | 'add-reverse' | 'remove-reverse';
  readonly zone: ZoneRef;
  /** The forward name. */
  readonly name: string;
  /** Those whose records it writes or looks at, as they were when the job began. */
  readonly bindings: readonly Binding[];
  /** Those whose records it removes. */
  readonly stale: readonly Binding[];
  /** Made when the job is run, because most jobs that are looked at belong to another kind of zone. */
  readonly procedure: () => Procedure;
}

export type JobResult = Exclude<ProcedureResult, { kind: 'refused' }> | ({ kind: 'failed' } & Omit<Failure, 'side'>);

type Some = [Binding, ...Binding[]];

const none: readonly Binding[] = [];

function isSome(bindings: Binding[]): bindings is Some {
  return bindings.length > 0;
}

function isStale({ role, forward }: Binding): boolean {
  return role !== 'holder' && isWritten(forward);
}

/** A static host has no identifier, so it is known by its address when it gains or loses one. */
function isSuccessorOf(holder: Binding, earlier: Binding): boolean {
  if (isStatic(holder) && isStatic(earlier)) return true;
  return isStatic(holder) || isStatic(earlier) ? holder.address === earlier.address : isSameDevice(holder, earlier);
}

function isInDns({ forward }: Binding): boolean {
  return forward === 'held' || forward === 'served';
}

/** Whether the records are those that the name's holders, who write their own, would have put there. */
export function isOfNoConcern({ bindings, occupied }: NameState, fqdn: string, occupant: Occupant): boolean {
  if (occupied.get(fqdn)) return false;
  const holders = bindings.atName(fqdn).filter(hasName);
  return occupant.records.length === 0 || occupant.pointsTo(holders) || occupant.isOwnedBy(holders.flatMap(keysOf));
}

function addJob(
  state: NameState,
  zone: ZoneRef,
  due: Some,
  present: readonly Binding[],
  stale: readonly Binding[],
): Job {
  // An RRset is replaced whole, so the other addresses of its family are written again.
  const staying = present.filter(
    (each) => each.role === 'holder' && isInDns(each) && due.some((one) => isSameFamily(one, each)),
  );
  const holders: Some = [...due, ...staying];
  const named = present.filter((each) => hasName(each) && each.requestedFqdn === each.fqdn);
  const procedure = (): Procedure =>
    addForward({
      holders,
      stale,
      keys: [...present.filter(hasName).flatMap(keysOf), ...stale.map(({ owner }) => owner)],
      expectOurs: due.some(({ id }) => state.reasserted.has(id)) || present.some(isInDns),
      mayTakeOver: named.some((each) => each.mayTakeOver && outranksForeignOwner(each)),
    });
  return { kind: 'add-forward', zone, name: due[0].fqdn, bindings: holders, stale, procedure };
}

/**
 * A rival's records go before the new holder's come. The same device's old records are replaced by
 * its new ones in one update instead, so that its name never stops resolving.
 */
export function forwardJob(state: NameState, name: string): Job | undefined {
  const present = state.bindings.atName(name);
  const hasWork = present.some(needsForward) || present.some(isStale) || state.rechecks.has(name);
  const zone = hasWork ? state.site.zones.forName(name) : undefined;
  // After a change of zones, a name waits until the review has moved its bindings.
  if (zone === undefined || present.some(({ forwardZone }) => forwardZone !== zone.name)) return undefined;

  const due = present.filter(needsForward);
  const stale = present.filter(isStale);
  const writing = due.filter(({ wantsForward }) => wantsForward);
  const ownOwners = present
    .filter((each) => writing.some((holder) => isSuccessorOf(holder, each)))
    .map(({ owner }) => owner);
  const leaving = stale.filter((each) => !ownOwners.includes(each.owner) && !(hasName(each) && writing.length > 0));
  if (isSome(leaving)) {
    const staying = present.filter((each) => each.role === 'holder' && isInDns(each));
    return {
      kind: 'remove-forward',
      zone,
      name,
      bindings: none,
      stale: leaving,
      procedure: () => removeForward(leaving, staying),
    };
  }
  if (isSome(writing)) return addJob(state, zone, writing, present, stale);

  const procedure = (): Procedure => checkForward(name, (occupant) => isOfNoConcern(state, name, occupant));
  return { kind: 'check-forward', zone, name, bindings: due, stale: none, procedure };
}

/**
 * A static host whose forward records are somebody else's probably had its PTR from them too. The two can be told apart
 * only if ours would have an owner record beside it.
 */
function mayHaveHandMadePtr(binding: Binding, zone: ZoneRef): boolean {
  const isOthers = zone.external && isStatic(binding) && binding.forward === 'skipped';
  return isOthers && reverseRecords(binding, zone.name).length > 1;
}

export function reverseJob(state: NameState, address: string): Job | undefined {
  const present = state.bindings.atAddress(address);
  const due = present.find(needsReverse);
  const binding = due ?? present.find(({ role, reverse }) => role === 'ended' && isWritten(reverse));
  const zone = state.site.zones.named(binding?.reverseZone ?? null);
  if (binding === undefined || zone === undefined) return undefined;

  const name = binding.fqdn;
  if (due === undefined) {
    // After a lost reply, the owner record beside the PTR may be that of any binding with this name.
    const others = present.filter(
      (each) => each !== binding && each.role === 'ended' && each.fqdn === name && isWritten(each.reverse),
    );
    const leaving: Some = [binding, ...others];
    return {
      kind: 'remove-reverse',
      zone,
      name,
      bindings: none,
      stale: leaving,
      procedure: () =>
        others.length === 0 && mayHaveHandMadePtr(binding, zone)
          ? removeReverseUnlessHandMade(binding, zone.name)
          : removeReverse(leaving, zone.name),
    };
  }
  // The whole PTR set is replaced, so whatever else we had in it goes.
  const stale = present.filter(({ role, reverse }) => role === 'ended' && isWritten(reverse));
  const add = stale.length === 0 && mayHaveHandMadePtr(due, zone) ? addReverseUnlessHandMade : addReverse;
  return { kind: 'add-reverse', zone, name, bindings: [due], stale, procedure: () => add(due, zone.name) };
}
