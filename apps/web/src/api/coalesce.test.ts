import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { coalesce } from './coalesce.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('runs at once for the first of a burst, and once more for all the rest', async () => {
  const run = vi.fn(async () => {});
  const ask = coalesce(run, 100);
  for (let event = 0; event < 1000; event++) ask();
  expect(run).toHaveBeenCalledTimes(1);
  await vi.runAllTimersAsync();
  expect(run).toHaveBeenCalledTimes(2);
});

it('starts no run while a slow one lasts', async () => {
  const run = vi.fn(() => new Promise((resolve) => setTimeout(resolve, 5000)));
  const ask = coalesce(run, 100);
  ask();
  await vi.advanceTimersByTimeAsync(1000);
  ask();
  await vi.advanceTimersByTimeAsync(3000);
  expect(run).toHaveBeenCalledTimes(1);
  await vi.advanceTimersByTimeAsync(1100);
  expect(run).toHaveBeenCalledTimes(2);
});

it('goes on after a run that failed', async () => {
  const run = vi.fn(() => Promise.reject(new Error('no answer')));
  const ask = coalesce(run, 100);
  ask();
  await vi.runAllTimersAsync();
  ask();
  expect(run).toHaveBeenCalledTimes(2);
});
