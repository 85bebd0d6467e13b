import { existsSync, mkdtempSync, rmdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Lab } from '../e2e/lab/lab.ts';
import { type Program, run } from '../e2e/lab/program.ts';

const PERIOD_MICROSECONDS = 10_000;
const VERSION_1 = '/sys/fs/cgroup/cpu';

/** Holds a server to part of one core, so that the generator is well able to outrun it. */
export function limitCpu(lab: Pick<Lab, 'defer'>, program: Program, share: number): void {
  const isVersion1 = existsSync(VERSION_1);
  const group = mkdtempSync(join(isVersion1 ? VERSION_1 : '/sys/fs/cgroup', 'leasehold-bench-'));
  lab.defer(async () => {
    await program.stop('SIGKILL');
    rmdirSync(group);
  });
  const quota = Math.round(PERIOD_MICROSECONDS * share);
  const settings = isVersion1
    ? { 'cpu.cfs_period_us': PERIOD_MICROSECONDS, 'cpu.cfs_quota_us': quota }
    : { 'cpu.max': `${quota} ${PERIOD_MICROSECONDS}` };
  for (const [name, value] of Object.entries({ ...settings, 'cgroup.procs': program.pid })) {
    writeFileSync(join(group, name), String(value));
  }
}

/** Puts all of a server's threads on one core. */
export async function keepToCore({ pid }: Program, core: number): Promise<void> {
  await run(['taskset', '--all-tasks', '--cpu-list', '--pid', String(core), String(pid)]);
}
