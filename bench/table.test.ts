import { describe, expect, it } from 'vitest';
import type { Figure, Measurement } from './row.ts';
import { formatTable } from './table.ts';

function cells(ourRounds: Figure[], theirRounds: Figure[]) {
  const ours: Measurement = { name: 'Leasehold', needs: [], run: async () => ({}) };
  const peer = { ...ours, name: 'Kea' };
  const results = new Map([
    [ours, ourRounds.map((peak) => ({ peak }))],
    [peer, theirRounds.map((peak) => ({ peak }))],
  ]);
  const line = formatTable([{ title: 'Peak', figure: 'peak', ours, peer }], results).split('\n')[2];
  return line?.split(/\s*\|\s*/).slice(1, -1);
}

describe('the table of results', () => {
  it('gives medians, their spread and their ratio', () => {
    const ours = [{ value: 9000 }, { value: 1000 }, { value: 6000 }];
    expect(cells(ours, [{ value: 3000 }, { value: 5000 }])).toEqual([
      'Peak',
      '6,000 (1,000 to 9,000)',
      'Kea: 4,000 (3,000 to 5,000)',
      '1.50x',
    ]);
  });

  it('marks a lower bound, and gives no ratio to a figure that is missing', () => {
    expect(cells([{ value: 10, isLowerBound: true }], [{ value: undefined }])).toEqual([
      'Peak',
      'at least 10',
      'Kea: -',
      '-',
    ]);
  });
});
