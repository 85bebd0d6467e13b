import { expect, it } from 'vitest';
import { sourceOf } from './rate-limit.ts';

it.each([
  ['2001:db8:5::1', '2001:db8:5:0:ffff::45', true],
  ['2001:db8:5::1', '2001:db8:5:1::1', false],
  ['192.0.2.1', '192.0.2.2', false],
  ['::ffff:192.0.2.1', '192.0.2.1', true],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2', false],
])('counts %s and %s together: %s', (one, other, isSame) => {
  expect(sourceOf(one) === sourceOf(other)).toBe(isSame);
});
