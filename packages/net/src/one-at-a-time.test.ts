import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { oneAtATime } from './one-at-a-time.ts';

it('begins a task only once the one before has ended, even if that failed', async () => {
  const inTurn = oneAtATime();
  const events: string[] = [];
  const first = inTurn(async () => {
    await nextTurn();
    events.push('first');
    throw new Error('failed');
  });
  const second = inTurn(async () => events.push('second'));

  await expect(first).rejects.toThrow('failed');
  expect(await second).toBe(2);
  expect(events).toEqual(['first', 'second']);
});
