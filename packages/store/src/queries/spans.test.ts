import { ConflictQuery, HistoryQuery, LeaseQuery } from '@leasehold/contract';
import { spanOf } from '@leasehold/net';
import { expect, it } from 'vitest';
import { conflict, lease, tenure } from '../testing/records.ts';
import { scratchStore } from '../testing/scratch.ts';

const inside = ['192.0.2.0', '192.0.2.9', '192.0.2.127', '2001:db8::1', '2001:db8:0:ff::'];
const outside = ['192.0.1.255', '192.0.2.128', '192.0.20.9', '2001:db8:0:100::', '::ffff:c000:209'];
const manyOthers = Array.from({ length: 1500 }, (_, index) => `10.${index >> 8}.${index & 255}.0/25`);

it.each([
  { name: 'two networks', ranges: ['192.0.2.0/25', '2001:db8::/56'], want: inside },
  { name: 'many networks', ranges: [...manyOthers, '192.0.2.0/25', '2001:db8::/56'], want: inside },
  { name: 'no network', ranges: [], want: [] },
])('keeps leases, history and conflicts to $name', async ({ ranges, want }) => {
  const { store, write } = await scratchStore();
  const all = [...inside, ...outside];
  const party = (address, subnet = 'office') => ({ ...conflict('').holder, address, subnet });
  const conflicts = [
    ...all.map((address) => conflict(address, { holder: party(address), claimant: party(inside[0]) })),
    conflict('claimed from outside', { holder: party(inside[0]), claimant: party(outside[0]) }),
    conflict('with a record', { holder: party(inside[0], null), claimant: party(inside[1]) }),
    conflict('with no address', { holder: party(null), claimant: party(inside[1]) }),
  ];
  await write({
    put: { leases: all.map((address) => lease(address)), conflicts },
    append: { tenures: all.map((address) => tenure(address, { startedAt: 0 })) },
  });
  const within = ranges.map(spanOf);

  const leases = await store.leases.list({ ...LeaseQuery.parse({}), within });
  expect(leases.items.map(({ address }) => address)).toEqual(want);
  const history = await store.history.list({ ...HistoryQuery.parse({}), within });
  expect(history.items.map(({ address }) => address).sort()).toEqual([...want, ...want].sort());
  expect(history.total).toBe(want.length * 2);
  const disputed = await store.conflicts.list({ ...ConflictQuery.parse({}), within });
  expect(disputed.items.map(({ id }) => id).sort()).toEqual(want.toSorted());
});
