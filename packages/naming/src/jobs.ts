/** The next thing to do in DNS for a name or an address, and what its result means for the bindings. */
import type { Publication } from '@leasehold/contract';
import { deviceKeys } from './arbiter.ts';
import { addressType, type Binding, hasName, isWritten, needsForward, needsReverse } from './binding.ts';
import { sides } from './conflict-book.ts';
import type { Failure, Ledger } from './ledger.ts';
import type { Stranger } from './occupant.ts';
import { clientParty, strangerParty } from './party.ts';
import { yieldTo } from './placement.ts';
import {
  addForward,
  addReverse,
  checkForward,
  type Procedure,
  type ProcedureResult,
  removeForward,
  removeReverse,
} from './procedure.ts';
import type { ZoneRef } from './zone-map.ts';

export interface Job {
  readonly kind: 'add-forward' | 'remove-forward' | 'check-forward' | 'recheck' | 'add-reverse' | 'remove-reverse';
  readonly zone: ZoneRef;
  /** As it was when the job began. */
  readonly binding: Binding;
  readonly siblings: readonly Binding[];
  /** Made when the job is run, because most jobs that are looked at belong to another kind of zone. */
  readonly procedure: () => Procedure;
}

export type JobResult = Exclude<ProcedureResult, { kind: 'refused' }> | ({ kind: 'failed' } & Omit<Failure, 'side'>);

const noSiblings: readonly Binding[] = [];

function job(
  kind: Job['kind'],
  zone: ZoneRef | undefined,
  binding: Binding,
  procedure: () => Procedure,
  siblings = noSiblings,
): Job | undefined {
  return zone && { kind, zone, binding, siblings, procedure };
}

function claimJob(ledger: Ledger, binding: Binding, present: readonly Binding[]): Job | undefined {
  const zone = ledger.site.zones.named(binding.forwardZone);
  const kin = present.filter((other) => other !== binding && ledger.rules.relation(binding, other) !== 'rival');
  const devices = [binding.owner, ...deviceKeys(binding, ledger.rules), ...kin.map((other) => other.owner)];
  if (!binding.wantsForward)
    return job('check-forward', zone, binding, () => checkForward(binding.fqdn, binding.address, devices));

  const siblings = present.filter(
    (other) =>
      other !== binding &&
      other.role === 'holder' &&
      other.wantsForward &&
      addressType(other.address) === addressType(binding.address),
  );
  const expectOurs =
    ledger.reasserted.has(binding.id) || kin.some(({ forward }) => forward === 'held' || forward === 'served');
  return job('add-forward', zone, binding, () => addForward({ binding, siblings, devices, expectOurs }), siblings);
}

function recheckJob(ledger: Ledger, fqdn: string): Job | undefined {
  const losers = ledger.conflicts.liveAt(fqdn).map((conflict) => sides(conflict).loser.address ?? '');
  const binding = ledger.bindings.waitingFor(fqdn).next().value ?? ledger.bindings.live(losers[0] ?? '');
  const zone = ledger.site.zones.forName(fqdn);
  if (binding?.requestedFqdn !== fqdn || zone === undefined) {
    ledger.rechecks.delete(fqdn);
    return undefined;
  }
  return job('recheck', zone, binding, () => checkForward(fqdn, binding.address, deviceKeys(binding, ledger.rules)));
}

/**
 * A rival's records go before the new holder's come. The same client's old records are replaced by
 * its new ones in one update instead, so that its name never stops resolving.
 */
export function forwardJob(ledger: Ledger, fqdn: string): Job | undefined {
  const present = ledger.bindings.atName(fqdn);
  const wanted = present.find(needsForward);
  const stale = present.find((binding) => {
    if (binding.role === 'holder' || !isWritten(binding.forward)) return false;
    return !wanted?.wantsForward || ledger.rules.relation(wanted, binding) === 'rival';
  });
  if (stale)
    return job('remove-forward', ledger.site.zones.named(stale.forwardZone), stale, () => removeForward(stale));
  if (wanted) return claimJob(ledger, wanted, present);
  return ledger.rechecks.has(fqdn) ? recheckJob(ledger, fqdn) : undefined;
}

export function reverseJob(ledger: Ledger, address: string): Job | undefined {
  const present = ledger.bindings.atAddress(address);
  const wanted = present.find(needsReverse);
  const binding = wanted ?? present.find(({ role, reverse }) => role === 'ended' && isWritten(reverse));
  const zone = ledger.site.zones.named(binding?.reverseZone ?? null);
  if (binding === undefined || zone === undefined) return undefined;
  if (wanted) return job('add-reverse', zone, binding, () => addReverse(binding, zone.name));
  return job('remove-reverse', zone, binding, () => removeReverse(binding, zone.name));
}

function written({ zone, binding }: Job, latest: Binding): Publication {
  if (!zone.external) return 'served';
  return latest.ttlSeconds === binding.ttlSeconds ? 'held' : 'attempted';
}

function recordStranger(
  ledger: Ledger,
  binding: Binding,
  stranger: Stranger,
  outcome: 'took-over' | 'reported',
  now: number,
): string {
  const holder = strangerParty(stranger, outcome === 'reported' ? binding.fqdn : null);
  return ledger.conflicts.raise(
    { fqdn: binding.fqdn, outcome, holder, claimant: clientParty(binding, binding.fqdn, now) },
    now,
  );
}

function forwardAdded(ledger: Ledger, added: Job, latest: Binding, tookFrom: Stranger | undefined, now: number): void {
  // The whole RRset was replaced, so whatever else we had in it is gone.
  for (const other of ledger.bindings.atName(latest.fqdn)) {
    const isInRrset = other.id === latest.id || added.siblings.some(({ id }) => id === other.id);
    const isReplaced =
      !isInRrset && other.role !== 'holder' && addressType(other.address) === addressType(latest.address);
    if (isReplaced && isWritten(other.forward)) ledger.save({ ...other, forward: 'none' });
  }
  const isNews = tookFrom && hasName(latest) && ledger.conflicts.get(latest.conflictId)?.status !== 'resolved';
  const conflictId = isNews ? recordStranger(ledger, latest, tookFrom, 'took-over', now) : latest.conflictId;
  ledger.save({ ...latest, forward: written(added, latest), mayTakeOver: false, conflictId });
}

function forwardChecked(ledger: Ledger, latest: Binding, stranger: Stranger | undefined, now: number): void {
  const wasReported = ledger.conflicts.get(latest.conflictId)?.outcome === 'reported';
  if (stranger === undefined && wasReported) ledger.conflicts.close(latest.conflictId);
  const isNews = stranger !== undefined && hasName(latest) && (latest.conflictId === null || wasReported);
  const conflictId = isNews ? recordStranger(ledger, latest, stranger, 'reported', now) : latest.conflictId;
  ledger.save({ ...latest, forward: 'skipped', conflictId });
}

function reverseAdded(ledger: Ledger, added: Job, latest: Binding): void {
  for (const other of ledger.bindings.atAddress(latest.address)) {
    if (other.id !== latest.id && other.role === 'ended' && isWritten(other.reverse))
      ledger.save({ ...other, reverse: 'none' });
  }
  ledger.save({ ...latest, reverse: written(added, latest) });
}

export function finishJob(ledger: Ledger, finished: Job, result: JobResult, now: number): void {
  const { kind, binding, zone } = finished;
  if (kind === 'recheck') {
    ledger.rechecks.delete(binding.requestedFqdn);
    if (result.kind === 'untouched') ledger.vacated.add(binding.requestedFqdn);
    return;
  }

  // The binding may have been undone, or its zone changed, while the job was out.
  const side = kind.endsWith('reverse') ? 'reverse' : 'forward';
  const latest = ledger.bindings.latest(binding);
  if (latest?.[`${side}Zone`] !== zone.name || ledger.site.zones.named(zone.name)?.external !== zone.external) return;

  if (result.kind === 'failed') {
    ledger.failures.set(binding.id, { side, message: result.message, rcode: result.rcode });
    ledger.touchedAddresses.add(binding.address);
    return;
  }
  ledger.failures.delete(binding.id);
  ledger.reasserted.delete(binding.id);

  if (kind === 'check-forward') {
    forwardChecked(ledger, latest, result.kind === 'taken' ? result.by : undefined, now);
  } else if (kind === 'remove-forward') {
    // A superseded client that came back meanwhile needs its record again, and the attempt on record.
    const isBack = latest.role === 'holder' && zone.external;
    ledger.save({ ...latest, forward: isBack ? 'attempted' : 'none' });
  } else if (kind === 'remove-reverse') {
    ledger.save({ ...latest, reverse: 'none' });
  } else if (result.kind === 'taken') {
    const without: Binding = { ...latest, forward: 'none' };
    if (hasName(latest)) yieldTo(ledger, without, result.by, now);
    else ledger.save(without);
  } else if (result.kind === 'untouched') {
    ledger.save({ ...latest, [side]: 'skipped' });
  } else if (kind === 'add-forward') {
    forwardAdded(ledger, finished, latest, result.tookFrom, now);
  } else {
    reverseAdded(ledger, finished, latest);
  }
}
