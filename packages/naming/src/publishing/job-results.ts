/** What a job's result says about DNS. It is only noted here: what follows from it is derived like everything else. */
import type { Publication } from '@leasehold/contract';
import { recordTakeOver } from '../ownership/conflict-entry.ts';
import { nextDate } from '../policy/claim-dates.ts';
import type { Occupant } from '../records/occupant.ts';
import { type Binding, hasName } from '../state/binding.ts';
import type { NameState } from '../state/name-state.ts';
import type { Job, JobResult } from './jobs.ts';

type Side = 'forward' | 'reverse';

/** The bindings as they are now. One may have been undone, or its zone changed, while the job was out. */
function* stillIn(
  state: NameState,
  { zone }: Job,
  side: Side,
  bindings: readonly Binding[],
): Generator<[Binding, Binding]> {
  for (const sent of bindings) {
    const latest = state.bindings.latest(sent);
    if (latest?.[`${side}Zone`] === zone.name) yield [latest, sent];
  }
}

function noteOccupant(state: NameState, { kind, name, zone }: Job, occupant: Occupant | undefined, now: number): void {
  const known = state.occupied.get(name);
  if (occupant === undefined && known === undefined) return;
  const hadWritten =
    kind === 'add-forward' && state.bindings.atName(name).some((each) => hasName(each) && !each.mayTakeOver);
  const row = occupant?.toRow(name, zone.name, hadWritten ? nextDate(state, now) : (known?.since ?? 0));
  if (kind === 'check-forward' && JSON.stringify(row?.records) === JSON.stringify(known?.records)) return;
  if (row) state.occupied.put(row);
  else state.occupied.remove(name);
  state.markedNames.add(name);
}

function publicationAfter({ kind, zone }: Job, result: JobResult, latest: Binding, sent: Binding): Publication {
  // An address that was superseded while its name was being looked at has nothing there to skip.
  if (kind === 'check-forward' && latest.role !== 'holder') return latest.forward;
  if (kind === 'check-forward' || result.kind === 'untouched') return 'skipped';
  if (result.kind === 'taken') return 'none';
  if (!zone.external) return 'served';
  return latest.ttlSeconds === sent.ttlSeconds ? 'held' : 'attempted';
}

function noteWritten(state: NameState, name: string, tookFrom: Occupant | undefined, now: number): void {
  const holders = state.bindings.atName(name).filter(hasName);
  const [first] = holders;
  const isNews = tookFrom && first && !holders.some(({ origin }) => origin === 'transfer');
  const takeOver = isNews ? recordTakeOver(state, first, tookFrom, now) : undefined;
  for (const binding of holders) {
    if (binding.mayTakeOver || takeOver)
      state.save({ ...binding, mayTakeOver: false, conflictId: takeOver ?? binding.conflictId });
  }
}

export function finishJob(state: NameState, job: Job, result: JobResult, now: number): void {
  const { kind, zone, name } = job;
  const side = kind.endsWith('reverse') ? 'reverse' : 'forward';
  if (state.site.zones.named(zone.name)?.external !== zone.external) return;
  if (kind === 'check-forward' && result.kind !== 'failed') state.rechecks.delete(name);

  for (const [{ id, address }] of stillIn(state, job, side, [...job.bindings, ...job.stale])) {
    if (result.kind === 'failed') state.failures.set(id, { side, message: result.message, rcode: result.rcode });
    else state.failures.delete(id);
    state.touchedAddresses.add(address);
  }
  if (result.kind === 'failed') return;

  for (const [latest, sent] of stillIn(state, job, side, job.bindings)) {
    state.reasserted.delete(latest.id);
    state.save({ ...latest, [side]: publicationAfter(job, result, latest, sent) });
  }
  const hasRemoved = job.bindings.length === 0 || result.kind === 'done';
  for (const [latest] of hasRemoved ? stillIn(state, job, side, job.stale) : []) {
    // An address that came back meanwhile needs its record again, and the attempt on record.
    const isBack = latest.role === 'holder' && zone.external;
    state.save({ ...latest, [side]: isBack ? 'attempted' : 'none' });
  }

  if (kind !== 'add-forward' && kind !== 'check-forward') return;
  noteOccupant(state, job, result.kind === 'taken' ? result.by : undefined, now);
  if (result.kind === 'done') noteWritten(state, name, result.tookFrom, now);
}
