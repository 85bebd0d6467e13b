import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { situations } from './oracle/statements.ts';
import { commandsOf, parameters, playAndCheck, playVariants } from './scenario.ts';
import { wanted } from './situations.ts';
import { setups, steps } from './steps/arbitraries.ts';
import { families, kindsOfZone } from './steps/variants.ts';

/** Short scenarios find more in a given time, since their setups already vary the site. */
const MOST_STEPS = 12;

it('keeps the statements true after every step', async () => {
  await fc.assert(fc.asyncProperty(setups, commandsOf(steps, MOST_STEPS), playAndCheck), parameters(0.94));

  const counts = [...situations.keys()].sort().map((each) => `${String(situations.get(each)).padStart(9)} ${each}`);
  if (process.env.LEASEHOLD_MODEL === 'full') console.log(counts.join('\n'));
  expect(wanted.filter((situation) => !situations.has(situation))).toEqual([]);
  expect(situations.get('state that the manual does not settle')).toBeLessThan(situations.get('state')! / 20);
});

it.each([
  ['over IPv4, IPv6 and both', families],
  ['in built-in and external zones', kindsOfZone],
])('gives the same names %s', async (_, { setups, steps, variants }) => {
  const property = fc.asyncProperty(setups, commandsOf(steps, MOST_STEPS), (setup, commands) =>
    playVariants(variants, setup, commands),
  );
  await expect(fc.assert(property, parameters(0.03))).resolves.toBeUndefined();
});
