import { expect, it } from 'vitest';
import { ClaimPolicy } from './claim-policy.ts';

const waits = { forHolderMs: 1000, forOthersMs: 9000 };

it('after an outage, leaves a term to its holder for a moment', () => {
  const claimPolicy = new ClaimPolicy(waits);
  claimPolicy.databaseFailed(0);
  expect([claimPolicy.mayClaim(false, 1), claimPolicy.mayClaim(true, 999), claimPolicy.mayClaim(true, 1000)]).toEqual([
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
  const claimPolicy = new ClaimPolicy(waits);
  for (let term = 0; term < 3; term++) {
    claimPolicy.claimed(term * lastsMs);
    if (stores) claimPolicy.stored();
    claimPolicy.lost((term + 1) * lastsMs);
  }
  expect([claimPolicy.mayClaim(false, 3 * lastsMs), claimPolicy.mayClaim(false, 3 * lastsMs + 9000)]).toEqual([
    !rests,
    true,
  ]);
});
