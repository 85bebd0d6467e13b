/** Short ways to draw from a few values. */
import * as fc from 'fast-check';

type Choices = Record<string, readonly unknown[]>;

export const anyOf = <Value>(...values: readonly Value[]) => fc.constantFrom(...values);
export const weighted = <Value>(...entries: [number, fc.Arbitrary<unknown>][]) =>
  fc.oneof(...entries.map(([weight, arbitrary]) => ({ weight, arbitrary }))) as fc.Arbitrary<Value>;

/** One of the keys, with one of its values. */
export const oneField = (choices: Choices) =>
  anyOf(...Object.entries(choices).flatMap(([key, values]) => values.map((value) => ({ [key]: value }))));

/** Every key, each with one of its values. Shrinking leads to the first. */
export function everyField(choices: Record<string, readonly unknown[] | fc.Arbitrary<unknown>>) {
  const fields = Object.entries(choices).map(([key, values]) => [
    key,
    Array.isArray(values) ? anyOf(...values) : values,
  ]);
  return fc.record(Object.fromEntries(fields), { noNullPrototype: true });
}

export const no = undefined;
export const sometimes = [false, false, false, true];
