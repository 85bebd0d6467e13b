import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { TextMap } from './text-map.ts';

it('behaves as a Map does', async () => {
  const changes = fc.array(fc.tuple(fc.nat(120).map(String), fc.option(fc.nat())), { maxLength: 600, size: 'max' });
  const property = fc.property(changes, (script) => {
    const ours = new TextMap<number>();
    const model = new Map<string, number>();
    for (const [key, value] of script) {
      for (const map of [ours, model]) {
        if (value === null) map.delete(key);
        else map.set(key, value);
      }
    }
    expect(script.map(([key]) => ours.get(key))).toEqual(script.map(([key]) => model.get(key)));
    expect([ours.size, new Set(ours.values())]).toEqual([model.size, new Set(model.values())]);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
