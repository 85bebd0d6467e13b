import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Program } from '../e2e/lab/program.ts';

/** Linux reports in hundredths of a second, whatever its own clock. */
const MICROSECONDS_A_TICK = 10_000;

/** User and system time so far, of all its threads. */
export function cpuMicroseconds({ pid, isRunning, log }: Program): number {
  if (!isRunning) throw new Error(`The server has stopped:\n${log.slice(-2000)}`);
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  // The second field is the program's name, which may hold spaces. These start at the third.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MICROSECONDS_A_TICK;
}

/** `VmHWM` is the most that it has ever had. */
export function residentMegabytes({ pid }: Program, field: 'VmRSS' | 'VmHWM' = 'VmRSS'): number {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

/** Waits until it has finished whatever it was given. */
export async function settled(program: Program): Promise<void> {
  for (
    let before = -Infinity, waits = 0;
    cpuMicroseconds(program) - before > 4 * MICROSECONDS_A_TICK && waits < 120;
    waits++
  ) {
    before = cpuMicroseconds(program);
    await sleep(1000);
  }
}
