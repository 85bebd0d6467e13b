import { expect, it } from 'vitest';
import { TermClock } from './term-clock.ts';

it.each([
  { name: 'runs early in the term', wall: 1000, steady: 1000, isRunning: true },
  { name: 'ends a little before the database’s', wall: 1900, steady: 1900, isRunning: false },
  { name: 'ends after a sleep that the steady clock missed', wall: 60_000, steady: 10, isRunning: false },
  { name: 'ends though the wall clock was set back', wall: -60_000, steady: 2000, isRunning: false },
])('a term $name', ({ wall, steady, isRunning }) => {
  const clock = new TermClock(2000, () => ({ wall, steady }));
  clock.renewed({ wall: 0, steady: 0 });
  expect(clock.isRunning).toBe(isRunning);
});
