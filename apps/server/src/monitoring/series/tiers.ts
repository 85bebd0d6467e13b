/** How finely a series is kept, and for how long. */
import type { PoolTrendSpan, TrendSpan } from '@leasehold/contract';

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;

export interface Tier {
  readonly stepMs: number;
  /** The steps in one stored row. Rows that are stored depend on it, so it must never change. */
  readonly chunkSteps: number;
  readonly keptMs: number;
}

export const tenSeconds: Tier = { stepMs: 10_000, chunkSteps: 180, keptMs: HOUR_MS };
export const fiveMinutes: Tier = { stepMs: 300_000, chunkSteps: 144, keptMs: DAY_MS };
export const hourly: Tier = { stepMs: HOUR_MS, chunkSteps: 120, keptMs: 30 * DAY_MS };
export const daily: Tier = { stepMs: DAY_MS, chunkSteps: 61, keptMs: 366 * DAY_MS };
export const allTiers: readonly Tier[] = [tenSeconds, fiveMinutes, hourly, daily];

export interface Series {
  readonly name: string;
  /** How the values that fall in one step become one: events are added up, and of levels the highest is kept. */
  readonly merge: 'sum' | 'peak';
  readonly tiers: readonly Tier[];
}

/** The last `steps` steps of a tier, ending with the one that is under way. */
export interface Window {
  readonly tier: Tier;
  readonly steps: number;
}

export const siteWindows: Record<TrendSpan, Window> = {
  hour: { tier: tenSeconds, steps: 360 },
  day: { tier: fiveMinutes, steps: 288 },
  week: { tier: hourly, steps: 168 },
  month: { tier: hourly, steps: 720 },
  year: { tier: daily, steps: 366 },
};

export const poolWindows: Record<PoolTrendSpan, Window> = { ...siteWindows, day: { tier: hourly, steps: 24 } };

export function stepStart({ stepMs }: Tier, at: number): number {
  return Math.floor(at / stepMs) * stepMs;
}

export function windowStart({ tier, steps }: Window, now: number): number {
  return stepStart(tier, now) - (steps - 1) * tier.stepMs;
}

export function chunkStart({ stepMs, chunkSteps }: Tier, at: number): number {
  return Math.floor(at / (stepMs * chunkSteps)) * stepMs * chunkSteps;
}

/** Enough for the time that is kept, one that is being filled, and one for a jump of the clock to use up. */
export function chunksKept({ stepMs, chunkSteps, keptMs }: Tier): number {
  return Math.ceil(keptMs / (stepMs * chunkSteps)) + 2;
}
