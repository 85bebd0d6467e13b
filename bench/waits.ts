import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Host } from '../e2e/lab/host.ts';
import { site } from './rig.ts';

/** In milliseconds. A packet that gets no reply counts as three seconds. */
export interface Waits {
  readonly longestQuery: number;
  readonly longestOffer: number;
  readonly longestAck: number | undefined;
  /** The 99th percentile. */
  readonly slowAck: number | undefined;
  /** Of the clients that began. */
  readonly ackedPercent: number;
  /** The same, in the worst four seconds. */
  readonly leastAckedPercent: number;
  readonly firstAckAt: number | undefined;
}

const WARM_UP_MS = 2000;

export function percentile(values: readonly number[], percent: number): number | undefined {
  const place = Math.min(values.length - 1, Math.floor((values.length * percent) / 100));
  return values.toSorted((left, right) => left - right)[place];
}

export type WaitsDuring = (work: () => Promise<unknown>) => Promise<Waits>;

/** Sends 200 new clients and 200 queries a second, until the rig is removed. */
export async function startProbing(generator: Host): Promise<WaitsDuring> {
  await generator.ip(`address add ${site.prober}/11 dev ${site.interfaceName}`);
  const prober = generator.start([process.execPath, join(import.meta.dirname, 'prober.ts')]);
  await prober.printed(/Probing/);
  await sleep(WARM_UP_MS);
  let periods = 0;

  async function endPeriod(): Promise<Waits> {
    prober.signal('SIGUSR2');
    const [, json = ''] = await prober.printed(new RegExp(`Period ${++periods}: (.*)\n`));
    return JSON.parse(json) as Waits;
  }

  return async (work) => {
    await endPeriod();
    await work();
    return endPeriod();
  };
}

export function longest({ longestQuery, longestOffer, longestAck = 0 }: Waits): number {
  return Math.max(longestQuery, longestOffer, longestAck);
}
