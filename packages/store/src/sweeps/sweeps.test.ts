import { expect, it } from 'vitest';
import { lease } from '../testing/records.ts';
import { scratchStore } from '../testing/scratch.ts';
import type { SweptAddress } from './sightings.ts';

const DAY = 86_400_000;
const NOW = 1_800_000_000_000;

function swept(address: string, changes: Partial<SweptAddress> = {}): SweptAddress {
  const times = { firstSeenAt: NOW, lastSeenAt: NOW, silentSince: null, askedAt: NOW };
  return { address, mac: '02:00:00:00:00:01', otherMacs: [], wasLeased: false, ...times, ...changes };
}

it('gives the sightings of a subnet in order, each present until sweeps have missed it for a week', async () => {
  const { sightings } = (await scratchStore()).store;
  await sightings.put([swept('192.0.2.100', { mac: null }), swept('192.0.3.1'), swept('192.0.2.9')]);
  await sightings.put([
    swept('192.0.2.9', { silentSince: NOW + DAY, askedAt: NOW + 8 * DAY }),
    swept('192.0.2.10', { silentSince: NOW + 30 * DAY, askedAt: NOW + 36 * DAY }),
    swept('192.0.2.11', { wasLeased: true }),
    swept('192.0.2.12', { firstSeenAt: null, lastSeenAt: null, silentSince: NOW }),
  ]);
  expect((await sightings.inSubnet('192.0.2.0/24')).map(({ address, isPresent }) => [address, isPresent])).toEqual([
    ['192.0.2.9', false],
    ['192.0.2.10', true],
    ['192.0.2.11', false],
    ['192.0.2.100', true],
  ]);
  const times = { firstSeenAt: NOW, lastSeenAt: NOW };
  expect(await sightings.at('192.0.2.100')).toEqual({
    address: '192.0.2.100',
    mac: null,
    otherMacs: [],
    ...times,
    isPresent: true,
    isSilent: false,
  });

  await sightings.prune(NOW + 1);
  expect((await sightings.sweptIn('192.0.0.0/16')).map(({ address }) => address)).toEqual(['192.0.2.9', '192.0.2.10']);
});

it('forgets the devices of a flood before one that has come on two days', async () => {
  const { knownDevices } = (await scratchStore()).store;
  await knownDevices.note(['regular', 'visitor'], NOW);
  await knownDevices.note(['visitor'], NOW + DAY - 1);
  await knownDevices.note(['regular'], NOW + DAY);
  const flood = Array.from({ length: 250 }, (_, index) => `flood ${index}`);
  await knownDevices.note(flood, NOW + 2 * DAY);
  expect(await knownDevices.prune(100)).toBe(152);
  expect(await knownDevices.find(['regular', 'visitor'])).toEqual(new Map([['regular', NOW + DAY]]));
  expect((await knownDevices.find(flood)).size).toBe(99);
});

it('finds the leases of devices that are not known, in both families', async () => {
  const { store, write } = await scratchStore();
  const leases = [
    lease('192.0.2.1', { mac: '02:00:00:00:00:01' }),
    lease('192.0.2.2', { mac: '02:00:00:00:00:02' }),
    lease('192.0.2.3', { mac: null, clientId: null }),
    lease('2001:db8::1', { mac: null, clientId: 'ff:00:00:00:01:00:04:aa' }),
    lease('2001:db8::2', { mac: null, clientId: 'ff:00:00:00:01:00:04:bb' }),
  ];
  await write({ put: { leases } });
  await store.knownDevices.note(['02:00:00:00:00:01', '00:04:aa'], NOW);
  const unknown = (await Array.fromAsync(store.knownDevices.unknownLeases())).flat();
  expect(unknown.map(({ address }) => address).toSorted()).toEqual(['192.0.2.2', '2001:db8::2']);
});
