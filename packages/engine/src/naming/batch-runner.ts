/** Runs the procedures of many different names side by side, so that their steps share messages. */
import { Rcode, rcodeName } from '@leasehold/dns';
import type { Job, JobResult, Procedure, StepReply, UpdateStep } from '@leasehold/naming';
import type { ZoneClient } from '../dns/types.ts';
import { forwardTypes, inParallel, lookUp } from './lookup.ts';

const LOOKUPS_AT_ONCE = 8;

interface Run {
  readonly job: Job;
  readonly procedure: Procedure;
  state: ReturnType<Procedure['next']>;
}

export interface BatchOutcome {
  readonly results: ReadonlyMap<Job, JobResult>;
  /** Why the batch stopped, when no server would answer. */
  readonly unreachable: string | undefined;
}

function refusal(zone: string, rcode: number): string {
  const hint = rcode === Rcode.REFUSED ? "; check that its update policy lets this zone's key change the name" : '';
  return `The server of ${zone} answered ${rcodeName(rcode)}${hint}.`;
}

export async function runBatch(client: ZoneClient, zone: string, jobs: readonly Job[]): Promise<BatchOutcome> {
  let unreachable: string | undefined;
  const runs = jobs.map((job): Run => {
    const procedure = job.procedure();
    return { job, procedure, state: procedure.next() };
  });

  function resume(run: Run, reply: StepReply): void {
    run.state = run.procedure.next(reply);
  }

  /** An UPDATE is all or nothing, so a refused one is halved until the name at fault stands alone. */
  async function send(steps: readonly { run: Run; step: UpdateStep }[]): Promise<void> {
    if (steps.length === 0 || unreachable !== undefined) return;
    const prerequisites = steps.flatMap(({ step }) => step.prerequisites);
    const reply = await client.update({ zone, prerequisites, changes: steps.flatMap(({ step }) => step.changes) });
    if (!reply.ok) {
      unreachable = reply.error;
    } else if (reply.rcode === Rcode.NOERROR || steps.length === 1) {
      for (const { run } of steps) resume(run, { rcode: reply.rcode, records: [] });
    } else {
      const half = Math.ceil(steps.length / 2);
      await send(steps.slice(0, half));
      await send(steps.slice(half));
    }
  }

  async function look({ run, name }: { run: Run; name: string }): Promise<void> {
    if (unreachable !== undefined) return;
    const reply = await lookUp(client, name, forwardTypes);
    if (reply.ok) resume(run, { rcode: Rcode.NOERROR, records: reply.records });
    else unreachable = reply.error;
  }

  const canGoOn = (): boolean => unreachable === undefined && runs.some(({ state }) => !state.done);
  while (canGoOn()) {
    const waiting = runs.flatMap((run) => (run.state.done ? [] : [{ run, step: run.state.value }]));
    await send(waiting.flatMap(({ run, step }) => (step.kind === 'update' ? [{ run, step }] : [])));
    const lookups = waiting.flatMap(({ run, step }) => (step.kind === 'lookup' ? [{ run, name: step.name }] : []));
    await inParallel(lookups, LOOKUPS_AT_ONCE, look);
  }

  const resultOf = ({ state }: Run): JobResult => {
    if (!state.done) return { kind: 'failed', message: unreachable ?? '', rcode: undefined };
    const result = state.value;
    return result.kind === 'refused'
      ? { kind: 'failed', message: refusal(zone, result.rcode), rcode: result.rcode }
      : result;
  };
  return { results: new Map(runs.map((run) => [run.job, resultOf(run)])), unreachable };
}
