import { PlainOptionType, readOptionValue } from '@leasehold/contract';
import { expect, it } from 'vitest';
import { formatOption, optionTypes } from './option-words.ts';

it.each(PlainOptionType.options)('has a valid example of %s, and shows it as text that reads back the same', (type) => {
  const read = readOptionValue({ type }, optionTypes[type].example);
  expect(read.ok).toBe(true);
  expect(read.ok && readOptionValue({ type }, formatOption(read.value))).toEqual(read);
});
