/**
 * When a pool will be full. It goes by each day's peak, which takes the daily cycle away, and fits a straight line with
 * a level of its own for each day of the week. It says nothing unless that line is plainly there.
 */

/** A day is counted from today, so yesterday is -1. */
export interface DailyPeak {
  readonly day: number;
  readonly used: number;
}

export interface Growth {
  readonly perDay: number;
  /** The line's height today, for each group of days: the days of the week, or all days as one. */
  readonly levels: ReadonlyMap<number, number>;
  readonly cycleDays: number;
}

export const DAYS_READ = 28;
const FARTHEST_DAYS = 90;
const WEEK = 7;

/**
 * The shortest time that shows a rise is used, since it is the most up to date. In eight days a weekly cycle cannot be
 * measured, so they must lie much closer to their line. In fourteen, a rise cannot be told from one jump.
 */
const attempts = [
  { days: 8, cycleDays: 1, strictness: 2 },
  { days: 15, cycleDays: WEEK, strictness: 1 },
  { days: 21, cycleDays: WEEK, strictness: 1 },
  { days: DAYS_READ, cycleDays: WEEK, strictness: 1 },
] as const;

/** Student's t that chance exceeds once in a thousand times, by degrees of freedom. The last serves for any more. */
const leastT = [Infinity, Infinity, 22.3, 10.2, 7.2, 5.9, 5.2, 4.8, 4.5, 4.3, 4.1];
/** The variance that comes of rounding to whole addresses. */
const LEAST_VARIANCE = 1 / 12;
/** A day of the week whose peaks are below this share of the busiest day's is not the one that fills the pool. */
const BUSY_SHARE = 0.7;
/** In variances, so three standard deviations. */
const FAR_BETTER = 9;

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function mean(numbers: readonly number[]): number {
  return sum(numbers) / numbers.length;
}

function meanUsed(peaks: readonly DailyPeak[]): number {
  return mean(peaks.map(({ used }) => used));
}

function groupOf(day: number, cycleDays: number): number {
  return ((day % cycleDays) + cycleDays) % cycleDays;
}

type Groups = readonly (readonly DailyPeak[])[];

/** Least squares of the peaks on `x`, with one slope for all groups and a level for each. */
function regress(groups: Groups, x: (day: number) => number): { slope: number; spread: number; error: number } {
  const points = groups.flatMap((peaks) => {
    const [meanX, meanY] = [mean(peaks.map(({ day }) => x(day))), meanUsed(peaks)];
    return peaks.map(({ day, used }) => ({ dx: x(day) - meanX, dy: used - meanY }));
  });
  const spread = sum(points.map(({ dx }) => dx * dx));
  const slope = spread === 0 ? 0 : sum(points.map(({ dx, dy }) => dx * dy)) / spread;
  return { slope, spread, error: sum(points.map(({ dx, dy }) => (dy - slope * dx) ** 2)) };
}

/** The last week's peaks, each with that of the same day a week before. */
function weekOnWeek(peaks: readonly DailyPeak[]): { used: number; before: number }[] {
  const byDay = new Map(peaks.map(({ day, used }) => [day, used]));
  return peaks.flatMap(({ day, used }) => {
    const before = day >= -WEEK ? byDay.get(day - WEEK) : undefined;
    return before === undefined ? [] : [{ used, before }];
  });
}

/** Whether the latest days still stand above the week before, by half of what the line says. */
function isStillRising(peaks: readonly DailyPeak[], perDay: number): boolean {
  const rises = weekOnWeek(peaks).map(({ used, before }) => used - before);
  return rises.length > 0 && mean(rises.slice(-3)) >= (perDay * WEEK) / 2;
}

/** Whether one jump explains the peaks as well as the line does, or a rise that has ended explains them far better. */
function hasOtherCause(groups: Groups, lineError: number, freedom: number): boolean {
  return groups.flat().some(({ day: turn }) => {
    const jumpError = regress(groups, (day) => Number(day >= turn)).error;
    const endedError = regress(groups, (day) => Math.min(day, turn)).error;
    const variance = Math.max(endedError / freedom, LEAST_VARIANCE);
    return jumpError <= lineError + LEAST_VARIANCE || lineError - endedError > FAR_BETTER * variance;
  });
}

function fit(history: readonly DailyPeak[], attempt: (typeof attempts)[number]): Growth | undefined {
  const { days, cycleDays, strictness } = attempt;
  const recent = history.filter(({ day }) => day >= -days);
  const all = [...Map.groupBy(recent, ({ day }) => groupOf(day, cycleDays))];
  const busiest = Math.max(...all.map(([, peaks]) => meanUsed(peaks)));
  const busy = all.filter(([, peaks]) => meanUsed(peaks) >= busiest * BUSY_SHARE);
  const groups = busy.map(([, peaks]) => peaks);
  const peaks = groups.flat().toSorted((left, right) => left.day - right.day);

  const { slope, spread, error } = regress(groups, (day) => day);
  const freedom = peaks.length - groups.length - 1;
  const variance = Math.max(error / freedom, LEAST_VARIANCE);
  const needed = (leastT[Math.min(freedom, leastT.length - 1)] ?? Infinity) * strictness;
  if (!(slope / Math.sqrt(variance / spread) >= needed) || !isStillRising(peaks, slope)) return undefined;
  if (hasOtherCause(groups, error, freedom)) return undefined;

  const levels = busy.map(([group, own]) => [group, mean(own.map(({ day, used }) => used - slope * day))] as const);
  return { perDay: slope, levels: new Map(levels), cycleDays };
}

/** `history` is oldest first. Leave out the days on which the peak may have been missed, or was cut off by a full pool. */
export function growthOf(history: readonly DailyPeak[]): Growth | undefined {
  // A pool that has just lost half of its devices has left whatever line it was on.
  const latest = weekOnWeek(history).at(-1);
  if (latest === undefined || latest.used < latest.before / 2) return undefined;
  for (const attempt of attempts) {
    const growth = fit(history, attempt);
    if (growth !== undefined) return growth;
  }
  return undefined;
}

/** The first day from `firstDay` on whose peak will reach `size`. Undefined if that is too far off to tell. */
export function daysUntilFull({ perDay, levels, cycleDays }: Growth, size: number, firstDay = 1): number | undefined {
  for (let day = firstDay; day <= FARTHEST_DAYS; day++) {
    const level = levels.get(groupOf(day, cycleDays));
    if (level !== undefined && Math.round(level + perDay * day) >= size) return day;
  }
  return undefined;
}
