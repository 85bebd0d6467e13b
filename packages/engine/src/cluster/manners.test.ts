import { expect, it } from 'vitest';
import { Manners } from './manners.ts';

const waits = { forHolderMs: 1000, forOthersMs: 9000 };

it('after an outage, leaves a term to its holder for a moment', () => {
  const manners = new Manners(waits);
  manners.databaseFailed(0);
  expect([manners.mayClaim(false, 1), manners.mayClaim(true, 999), manners.mayClaim(true, 1000)]).toEqual([
    true,
    false,
    true,
  ]);
});

it.each([
  { name: 'short and stored nothing', lastsMs: 100, stores: false, rests: true },
  { name: 'short, but stored something', lastsMs: 100, stores: true, rests: false },
  { name: 'long, on a quiet network', lastsMs: 60_000, stores: false, rests: false },
])('rests after three terms that were $name: $rests', ({ lastsMs, stores, rests }) => {
  const manners = new Manners(waits);
  for (let term = 0; term < 3; term++) {
    manners.claimed(term * lastsMs);
    if (stores) manners.stored();
    manners.lost((term + 1) * lastsMs);
  }
  expect([manners.mayClaim(false, 3 * lastsMs), manners.mayClaim(false, 3 * lastsMs + 9000)]).toEqual([!rests, true]);
});
