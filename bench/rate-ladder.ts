/** One server with fresh state, under one steady load. */
export interface Trial {
  /** The rate that the generator was asked for, a second. */
  readonly asked: number;
  /** The rate that it managed. */
  readonly offered: number;
  readonly served: number;
  readonly cpuMicrosecondsEach: number;
}

export interface Climb {
  readonly peak: Trial;
  /** The best trial that lost under 1%. */
  readonly clean: Trial | undefined;
  /** Why the climb ended. Unless it was the server, the figures are only a lower bound. */
  readonly limit: 'server' | 'generator' | 'ladder';
}

const STEP = 1.2;
const MAX_LOSS = 0.01;
const MIN_OFFERED_SHARE = 0.9;
/** One bad trial may be the machine's fault. */
const TRIALS_PAST_PEAK = 2;

export function ladder(from: number, to: number): number[] {
  const rates: number[] = [];
  for (let rate = from; rate <= to; rate *= STEP) rates.push(Math.round(rate));
  return rates;
}

export function loss({ offered, served }: Trial): number {
  return offered === 0 ? 1 : 1 - served / offered;
}

function best(trials: readonly Trial[]): Trial | undefined {
  return trials.toSorted((left, right) => right.served - left.served)[0];
}

/** Tries ever higher rates, until two in a row have brought no gain. */
export async function climb(rates: readonly number[], run: (rate: number) => Promise<Trial>): Promise<Climb> {
  const trials: Trial[] = [];
  let peak: Trial | undefined;
  let sincePeak = 0;
  for (const rate of rates) {
    const trial = await run(rate);
    trials.push(trial);
    peak = best(trials);
    sincePeak = peak === trial ? 0 : sincePeak + 1;
    if (sincePeak === TRIALS_PAST_PEAK) break;
  }
  if (peak === undefined) throw new Error('There is no rate to try.');

  const clean = best(trials.filter((trial) => loss(trial) < MAX_LOSS));
  if (peak === clean && peak.offered < peak.asked * MIN_OFFERED_SHARE) return { peak, clean, limit: 'generator' };
  return { peak, clean, limit: peak === trials.at(-1) ? 'ladder' : 'server' };
}
