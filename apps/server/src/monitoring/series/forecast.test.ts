import { describe, expect, it } from 'vitest';
import { DAYS_READ, daysUntilFull, growthOf } from './forecast.ts';

/** A pool's peak on a day, counted from today. */
type Demand = (day: number) => number;

const SIZE = 250;

function forecast(demand: Demand, { days = DAYS_READ, size = SIZE } = {}): number | undefined {
  const history = Array.from({ length: days }, (_, index) => index - days);
  const growth = growthOf(history.map((day) => ({ day, used: Math.round(demand(day)) })));
  return growth && daysUntilFull(growth, size);
}

/** The answer, found by letting the days go by. */
function truth(demand: Demand): number {
  let day = 1;
  while (Math.round(demand(day)) < SIZE) day++;
  return day;
}

/** `weekday` is today's, and Monday is 0. */
function inOffice(demand: Demand, weekday: number): Demand {
  return (day) => demand(day) * ((day + weekday + 700) % 7 >= 5 ? 0.2 : 1);
}

/** Normal noise, the same on every run. */
function noise(seed: number): (deviation: number) => number {
  let state = seed;
  const uniform = (): number => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return (deviation) => deviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const weekdays = [0, 1, 2, 3, 4, 5, 6];
const steady: Demand = (day) => 214 + 3 * day;

describe('a pool that is filling', () => {
  it('is full when its line reaches its size', () => {
    expect(forecast(steady)).toBe(12);
    expect(forecast(steady, { size: 274 })).toBe(20);
  });

  it.each(weekdays)('is full on a working day, when today is day %i of the week', (weekday) => {
    const demand = inOffice(steady, weekday);
    expect(forecast(demand)).toBe(truth(demand));
    expect(forecast(demand, { days: 17 })).toBe(truth(demand));
  });

  it('goes by its recent pace', () => {
    expect(forecast((day) => Math.max(150, 200 + 5 * day))).toBe(10);
  });

  it('is noticed after eight days if it has no weekly cycle, and not before', () => {
    const demand: Demand = (day) => 170 + 20 * day;
    expect(forecast(demand, { days: 8 })).toBe(4);
    expect(forecast(demand, { days: 7 })).toBeUndefined();
  });

  it('is found through noise, and seldom far off', () => {
    const random = noise(1);
    const errors = Array.from({ length: 700 }, (_, run) => {
      const demand = inOffice(steady, run % 7);
      return Math.abs((forecast((day) => demand(day) + random(5)) ?? Infinity) - truth(demand));
    });
    expect(errors.filter((error) => error <= 4).length).toBeGreaterThan(700 * 0.85);
  });
});

describe('nothing is said of a pool', () => {
  it.each<[string, Demand]>([
    ['that is flat, however full', () => 245],
    ['that is empty', () => 0],
    ['that is shrinking', (day) => 180 - 2 * day],
    ['that has stopped growing', (day) => Math.min(220, 250 + 5 * day)],
    ['that was emptied yesterday', (day) => (day === -1 ? 20 : steady(day))],
    ['that gained one device', (day) => (day < -4 ? 248 : 249)],
    ['that had one busy day', (day) => (day === -1 ? 240 : 100)],
    ['that is back from a holiday', (day) => (day >= -16 && day < -6 ? 30 : 230)],
    ['that will not be full within three months', (day) => 100 + day],
  ])('%s', (_name, demand) => {
    expect(forecast(demand)).toBeUndefined();
    for (const weekday of weekdays) expect(forecast(inOffice(demand, weekday))).toBeUndefined();
  });

  it('that fills through each week and empties at its end, however new it is', () => {
    for (const weekday of weekdays) {
      for (let days = 0; days <= DAYS_READ; days++) {
        expect(forecast((day) => 60 + 30 * ((day + weekday + 700) % 7), { days })).toBeUndefined();
      }
    }
  });

  it('whose use jumped once, on whichever day', () => {
    for (let days = 8; days <= DAYS_READ; days++) {
      for (let jump = -days; jump < 0; jump++) {
        const demand: Demand = (day) => (day < jump ? 150 : 220);
        expect([forecast(demand, { days }), forecast(inOffice(demand, 2), { days })]).toEqual([undefined, undefined]);
      }
    }
  });

  it('that only varies by chance, but for one time in a hundred at most', () => {
    const random = noise(2);
    const alarms = Array.from({ length: 2000 }, (_, run) => {
      const demand = run % 2 === 0 ? () => 220 : inOffice(() => 220, run % 7);
      return forecast((day) => demand(day) + random(8));
    });
    expect(alarms.filter((days) => days !== undefined).length).toBeLessThan(20);
  });
});
