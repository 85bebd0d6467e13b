import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkDocument } from '../../../apps/server/src/config/validate.ts';
import { setups } from './arbitraries.ts';
import { documentOf } from './document.ts';
import { edited, plainPlan } from './plan.ts';

it('makes documents that the server accepts as they are, so that scenarios need not validate them', async () => {
  const property = fc.property(setups, setups, (first, second) => {
    const plan = [...first.edits, ...second.edits].reduce(edited, plainPlan);
    const config = documentOf(plan, { office: 1, lab: 1, reverse4: 1, reverse6: 1 });
    expect(checkDocument(structuredClone(config))).toEqual({ ok: true, config, warnings: expect.anything() });
  });
  await fc.assert(property, { seed: 1, numRuns: 500, plugins: [fc.unbiased()] });
});
