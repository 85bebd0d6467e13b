import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatDuration, formatRelative, parseDuration } from './duration.ts';

it.each([
  ['3600', 3600],
  [' 86,400 ', 86_400],
  ['90 min', 5400],
  ['1h30m', 5400],
  ['1.5 Days', 129_600],
  ['2 weeks, 1 day', 1_296_000],
  ['0', 0],
])('reads %j as %i seconds', (text, seconds) => {
  expect(parseDuration(text)).toBe(seconds);
});

it.each(['', 'soon', '-5', '3 months', '1h 30', '1.5'])('does not guess at %j', (text) => {
  expect(parseDuration(text)).toBeUndefined();
});

it('reads back every time that it writes', async () => {
  const roundTrip = fc.property(fc.integer({ min: 0, max: 0xff_ff_ff_fe }), (seconds) => {
    expect(parseDuration(formatDuration(seconds))).toBe(seconds);
  });
  await fc.assert(roundTrip, { seed: 1 });
});

it.each([
  [-2, 'just now'],
  [-61, '1 minute ago'],
  [172_800, 'in 2 days'],
])('says %i seconds from now as %j', (seconds, text) => {
  expect(formatRelative(seconds)).toBe(text);
});
