/** Runs the procedure against built-in zones, by function call and in the caller's transaction. */
import { Rcode, type ResourceRecord } from '@leasehold/dns';
import { finishJob, forwardJob, type Job, type JobResult, reverseJob } from './jobs.ts';
import type { Ledger } from './ledger.ts';
import { addressesIn } from './occupant.ts';

const noRecords: readonly ResourceRecord[] = [];

/** A built-in zone refuses only to change a name that has hand-made records. */
function besideHandMade({ localZones }: Ledger, { kind, binding, zone }: Job, now: number): JobResult {
  if (kind !== 'add-forward') {
    localZones.touch(zone.name, now);
    return { kind: 'untouched' };
  }
  const addresses = addressesIn(localZones.lookup(binding.fqdn));
  if (addresses.includes(binding.address)) return { kind: 'untouched' };
  return { kind: 'taken', by: { kind: 'hand-made', address: addresses[0] ?? null } };
}

function run(ledger: Ledger, job: Job, now: number): JobResult {
  const { localZones } = ledger;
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
  return next.value.kind === 'refused' ? besideHandMade(ledger, job, now) : next.value;
}

function runIfBuiltIn(ledger: Ledger, job: Job | undefined, now: number): void {
  if (job === undefined || job.zone.external) return;
  const result = run(ledger, job, now);
  // The records are derived from the binding, so they go even when a prerequisite fails.
  if (job.kind.startsWith('remove')) ledger.localZones.touch(job.zone.name, now);
  finishJob(ledger, job, result, now);
}

/** Works until built-in zones match the bindings. Gives the addresses whose bindings changed. */
export function convergeBuiltIn(ledger: Ledger, now: number): Set<string> {
  const { touchedNames, touchedAddresses } = ledger;
  const changed = new Set<string>();
  // Finishing a job touches its name and address again, and a set's iterator sees what is added.
  while (touchedNames.size > 0 || touchedAddresses.size > 0) {
    for (const fqdn of touchedNames) {
      touchedNames.delete(fqdn);
      runIfBuiltIn(ledger, forwardJob(ledger, fqdn), now);
    }
    for (const address of touchedAddresses) {
      touchedAddresses.delete(address);
      changed.add(address);
      runIfBuiltIn(ledger, reverseJob(ledger, address), now);
    }
  }
  return changed;
}
