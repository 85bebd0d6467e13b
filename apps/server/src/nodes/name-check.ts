import { setTimeout as sleep } from 'node:timers/promises';
import type { NodeRecord, Shared } from '@leasehold/store';
import { StartupError } from '../startup-error.ts';

/** A node that runs reports at least twice in this time. */
const WATCH_MS = 2500;
const LOOK_MS = 250;

/**
 * Refuses to start if a running node has this name. One that was just killed still seems to run, so this waits to see a
 * new report.
 */
export async function requireFreeName({ roster }: Pick<Shared, 'roster'>, name: string): Promise<void> {
  const find = async (): Promise<NodeRecord | undefined> =>
    (await roster.read()).nodes.find((node) => node.name === name && node.run !== null && !node.isSilent);
  const first = await find();
  for (let waited = 0; first !== undefined && waited < WATCH_MS; waited += LOOK_MS) {
    await sleep(LOOK_MS);
    const later = await find();
    if (later === undefined) return;
    if (later.seenAt !== first.seenAt) {
      throw new StartupError(`A node called ${name} is running already. Give this one a --node-name of its own.`);
    }
  }
}
