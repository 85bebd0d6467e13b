import { expect, it } from 'vitest';
import { dayOfSample } from './sample-day.ts';

it.each(['2031-03-13T00:00:00.000Z', '2031-03-12T09:30:00.000Z'])('a day that ends at %s is the twelfth', (at) => {
  expect(dayOfSample(at)).toEqual(new Date(2031, 2, 12));
});
