import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { TestSite } from './testing/site.ts';

/** Enough that a change of zones takes several slices. */
const CLIENTS = 240;
const REVERSE = '2.0.192.in-addr.arpa';
const domains = ['office.example', 'lab.example'];

const client = fc.integer({ min: 1, max: CLIENTS });
const steps = fc.oneof(
  fc.record({ zones: fc.subarray(['example', ...domains, REVERSE]), domain: fc.constantFrom(...domains) }),
  fc.record({ leaving: client }),
  fc.record({ coming: client, prefix: fc.constantFrom('pc', 'mac') }),
  fc.constant({ isSlice: true }),
);

it('gives every lease its records and leaves no other, however the reviews of changes are interrupted', async () => {
  const property = fc.property(fc.array(steps, { maxLength: 12, size: 'max' }), (drawn) => {
    const site = new TestSite('built-in');
    const labels = new Map(Array.from({ length: CLIENTS }, (_, index) => [index + 1, `pc${index + 1}`]));
    for (const [n, label] of labels) site.bind(n, label);

    for (const step of [...drawn, { zones: [...domains, REVERSE], domain: 'office.example' }]) {
      if (step.zones) site.configure({ zones: step.zones.map((name) => ({ name })), naming: { domain: step.domain } });
      if (step.leaving && labels.delete(step.leaving)) site.release(step.leaving);
      if (step.coming) labels.set(step.coming, step.prefix + step.coming);
      if (step.coming) site.bind(step.coming, labels.get(step.coming));
      if (step.isSlice) site.registry.tick(site.now);
      site.run();
    }
    while (site.registry.tick(site.now)) site.run();
    site.run();

    const numbers = Array.from({ length: CLIENTS }, (_, index) => index + 1);
    const found = numbers.flatMap((n) => [
      ...domains
        .flatMap((domain) => [`pc${n}.${domain}`, `mac${n}.${domain}`])
        .flatMap((name) => site.addresses(name).map((address) => `${name} ${address}`)),
      ...site.ptr(n),
    ]);
    const expected = numbers
      .filter((n) => labels.has(n))
      .flatMap((n) => [`${labels.get(n)}.office.example 192.0.2.${n}`, `${labels.get(n)}.office.example.`]);
    expect(found).toEqual(expected);
    expect(site.disk.bindings.size).toBe(labels.size);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 * Number(process.env.LEASEHOLD_SERIES ?? 1) });
}, 600_000);
