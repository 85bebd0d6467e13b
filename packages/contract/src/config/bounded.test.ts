import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { boundedParse } from './bounded.ts';
import { Config } from './document.ts';
import { MAX_ERRORS, MAX_WARNINGS } from './findings.ts';
import { parseConfig } from './parse.ts';

const orWrong = (right: unknown) =>
  fc.oneof({ arbitrary: fc.constant(right), weight: 6 }, fc.jsonValue({ maxDepth: 1 }));
const few = <Item>(item: fc.Arbitrary<Item>) => fc.array(item, { maxLength: 3 });
const reservation = fc.record({ mac: orWrong(['02-00-00-00-00-01']), options: orWrong({ mtu: [1, 2] }) });
const subnet = fc.record({ name: orWrong(' a '), cidr: orWrong('192.0.2.0/24'), reservations: few(reservation) });

it("gives Zod's own values and issues for a document with few mistakes", async () => {
  await fc.assert(
    fc.property(fc.record({ subnets: few(subnet), dns: orWrong({ listen: ['::1'] }) }), (input) => {
      const [ours, zods] = [boundedParse(Config, input), Config.safeParse(input)];
      expect([ours.data, ours.error?.issues]).toEqual([zods.data, zods.error?.issues]);
    }),
    { numRuns: 500 },
  );
});

it('reads no entry after the last error that is wanted', () => {
  let read = 0;
  const wrong = {
    get mac() {
      read++;
      return 'x';
    },
  };
  const { error } = boundedParse(Config, { blockedClients: Array(10 * MAX_ERRORS).fill(wrong) });
  expect([error?.issues.length, read]).toEqual([MAX_ERRORS, MAX_ERRORS]);
});

it('accepts a long list of the last form that an option may take', () => {
  const routes = Array.from({ length: 2 * MAX_ERRORS }, () => ({ destination: '10.0.0.0/8', router: '192.0.2.1' }));
  expect(boundedParse(Config, { options: { routes } }).data?.options).toEqual({ routes });
});

it('gives each document default lists of its own', () => {
  expect(boundedParse(Config, {}).data?.subnets).not.toBe(boundedParse(Config, {}).data?.subnets);
});

it('finds the warnings that were cut off, once the earlier ones are mended', () => {
  const reservations = Array.from({ length: MAX_WARNINGS + 5 }, (_, index) => ({
    circuitId: `port ${index}`,
    preferredSeconds: 60,
  }));
  const earlier = parseConfig({ subnets: [{ name: 'a', cidr: '192.0.2.0/24', reservations }] });
  if (!earlier.ok) throw new Error('The document is valid.');
  const subnets = earlier.config.subnets.map((each) => ({
    ...each,
    reservations: each.reservations?.slice(MAX_WARNINGS),
  }));
  expect(parseConfig({ ...earlier.config, subnets }, [], { earlier })).toMatchObject({ warnings: { length: 5 } });
});
