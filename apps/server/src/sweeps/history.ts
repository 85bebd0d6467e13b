/** What is stored about the sweeps of one subnet. It goes by the subnet's prefix, so it follows a change of name. */
import type { Subnet, Sweep } from '@leasehold/contract';
import type { Store } from '@leasehold/store';

const HOUR_MS = 3_600_000;

export interface History {
  readonly latest: Omit<Sweep, 'subnet'>;
  /** When the last sweep began that was scheduled, or that was requested with no range and finished. */
  readonly regularAt: number | null;
  /** The number of addresses in the largest sweep that has finished. */
  readonly largest?: number | undefined;
  /** Why a scheduled sweep failed, until one that counts for the schedule has finished. */
  readonly scheduleProblem?: string | undefined;
}

export async function readHistories(store: Store['sweeps'], cidr?: string): Promise<Map<string, History>> {
  return new Map((await store.read(cidr)).map((row) => [row.cidr, JSON.parse(row.value) as History]));
}

export function writeHistory(store: Store['sweeps'], cidr: string, history: History): Promise<void> {
  return store.put({ cidr, startedAt: Date.parse(history.latest.startedAt), value: JSON.stringify(history) });
}

/** Undefined without a schedule. A sweep that seems to lie far ahead was made before the clock was set back. */
export function dueAt({ sweep }: Subnet, history: History | undefined, now: number): number | undefined {
  if (sweep?.everyHours === undefined) return undefined;
  const last = history?.regularAt ?? null;
  return last === null || last > now + HOUR_MS ? now : Math.max(now, last + sweep.everyHours * HOUR_MS);
}
