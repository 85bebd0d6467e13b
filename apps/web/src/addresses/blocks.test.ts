import { formatIpv4Range } from '@leasehold/net';
import { describe, expect, it } from 'vitest';
import { blockAt, cellAfterKey, placesIn } from './blocks.ts';

describe('the block that the map shows', () => {
  const pools = [{ range: '10.1.7.10-10.1.9.0' }];
  it.each([
    ['holds the wanted address', { cidr: '10.1.0.0/16', pools }, '10.1.200.77', '10.1.200.0-10.1.200.255'],
    ['is that of the first pool', { cidr: '10.1.0.0/16', pools }, '', '10.1.7.0-10.1.7.255'],
    ['ignores an address of another subnet', { cidr: '10.1.0.0/16' }, '10.2.0.1', '10.1.0.0-10.1.0.255'],
    ['ends where a small subnet does', { cidr: '192.0.2.64/26' }, 'nonsense', '192.0.2.64-192.0.2.127'],
  ])('%s', (_name, subnet, wanted, block) => {
    expect(formatIpv4Range(blockAt(subnet, wanted))).toBe(block);
  });
});

it('gives each address of a run a place', () => {
  const run = { address: '192.0.2.9', last: '192.0.2.11', count: 3, free: true, pool: null, uses: [] };
  expect(placesIn([run]).map(({ address }) => address)).toEqual(['192.0.2.9', '192.0.2.10', '192.0.2.11']);
});

describe('keys in a grid of 64 cells, 16 to a row', () => {
  it.each([
    ['ArrowRight', false, 15, 16],
    ['ArrowLeft', false, 0, 0],
    ['ArrowDown', false, 5, 21],
    ['ArrowDown', false, 50, 50],
    ['ArrowUp', false, 21, 5],
    ['Home', false, 21, 16],
    ['End', false, 21, 31],
    ['Home', true, 21, 0],
    ['End', true, 21, 63],
    ['Tab', false, 21, undefined],
  ])('%s (with Ctrl: %s) leads from %i to %s', (key, ctrlKey, from, to) => {
    expect(cellAfterKey({ key, ctrlKey }, from, 16, 64)).toBe(to);
  });
});
