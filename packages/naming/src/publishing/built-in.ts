/** Runs the procedure against built-in zones, by function call and in the caller's transaction. */
import { Rcode, type ResourceRecord } from '@leasehold/dns';
import { Occupant } from '../records/occupant.ts';
import type { NameState } from '../state/name-state.ts';
import { finishJob } from './job-results.ts';
import { forwardJob, type Job, type JobResult, reverseJob } from './jobs.ts';

const noRecords: readonly ResourceRecord[] = [];

/** A built-in zone refuses only to change a name that has hand-made records or an alias. */
function besideHandMade({ localZones }: NameState, { kind, name, zone }: Job, now: number): JobResult {
  if (kind === 'add-forward') return { kind: 'taken', by: new Occupant(localZones.lookup(name)) };
  localZones.touch(zone.name, now);
  return { kind: 'untouched' };
}

function run(state: NameState, job: Job, now: number): JobResult {
  const { localZones } = state;
  const procedure = job.procedure();
  let next = procedure.next();
  while (!next.done) {
    const step = next.value;
    if (step.kind === 'lookup') {
      next = procedure.next({ rcode: Rcode.NOERROR, records: localZones.lookup(step.name) });
    } else {
      const update = { zone: job.zone.name, prerequisites: step.prerequisites, changes: step.changes };
      next = procedure.next({ rcode: localZones.applyDerived(update, now), records: noRecords });
    }
  }
  return next.value.kind === 'refused' ? besideHandMade(state, job, now) : next.value;
}

function runIfBuiltIn(state: NameState, job: Job | undefined, now: number): void {
  if (job === undefined || job.zone.external) return;
  const result = run(state, job, now);
  // The records are derived from the binding, so they go even when a prerequisite fails.
  if (job.kind.startsWith('remove')) state.localZones.touch(job.zone.name, now);
  finishJob(state, job, result, now);
}

/**
 * Works until built-in zones match the bindings, and adds the addresses whose bindings changed to `changed`. A name
 * that a job finds taken is left touched, since its holders must be derived again before it can be tried again.
 */
export function publishBuiltIn(state: NameState, changed: Set<string>, now: number): void {
  const { touchedNames, touchedAddresses, markedNames } = state;
  const postponed: string[] = [];
  // Finishing a job touches its name and address again, and a set's iterator sees what is added.
  while (touchedNames.size > 0 || touchedAddresses.size > 0) {
    for (const fqdn of touchedNames) {
      touchedNames.delete(fqdn);
      if (markedNames.has(fqdn)) postponed.push(fqdn);
      else runIfBuiltIn(state, forwardJob(state, fqdn), now);
    }
    for (const address of touchedAddresses) {
      touchedAddresses.delete(address);
      changed.add(address);
      runIfBuiltIn(state, reverseJob(state, address), now);
    }
  }
  for (const fqdn of postponed) touchedNames.add(fqdn);
}
