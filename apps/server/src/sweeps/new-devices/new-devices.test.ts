import { emptyConfig, type LeaseRecord } from '@leasehold/contract';
import type { LeaseOfDevice } from '@leasehold/store';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { LeaseWatch } from './lease-watch.ts';
import { NewDevices, PERIOD_MS } from './new-devices.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const macOf = (number: number): string =>
  `02:00:00:00:${(0x1_00_00 + number).toString(16).replace(/.(..)(..)/, '$1:$2')}`;

function lease(address: string, changes: Partial<LeaseOfDevice>): LeaseRecord {
  const times = { startedAt: Date.now(), renewedAt: Date.now() };
  const blank = { mac: null, clientId: null, hostname: null, reserved: false, importedIn: null };
  return { address, subnet: 'office', state: 'active', ...times, ...blank, ...changes } as LeaseRecord;
}

function site() {
  const noted = new Map<string, number>();
  const stored: LeaseRecord[] = [];
  const heard: (string | number)[] = [];
  const disk = { isFull: false, writes: 0 };
  const newDevices = new NewDevices({
    known: {
      find: async () => new Map(noted),
      async note(ids, now) {
        if (disk.isFull) throw new Error('The disk is full.');
        disk.writes += ids.length;
        for (const id of ids) noted.set(id, now);
      },
    },
    config: () => emptyConfig,
    announce: ({ address }) => heard.push(address),
    announceOmitted: (count) => heard.push(count),
  });
  async function* unknownLeases() {
    yield stored.filter(({ mac }) => !noted.has(mac ?? ''));
  }
  const watch = new LeaseWatch({ known: { unknownLeases }, newDevices, log: () => {} });
  watch.setActive(true);
  async function commit(leases: LeaseRecord[], waitMs = 1000): Promise<void> {
    stored.push(...leases);
    watch.leasesChanged({ leases, overflowed: false });
    await vi.advanceTimersByTimeAsync(waitMs);
  }
  return { watch, heard, disk, commit };
}

it('a device is new once, whichever family and identifier it comes with', async () => {
  const { heard, commit } = site();
  await commit([lease('192.0.2.1', { mac: macOf(1) })]);
  await commit([lease('2001:db8::1', { clientId: `ff:00:00:00:01:00:03:00:01:${macOf(1)}` })]);
  await commit([
    lease('2001:db8::2', { clientId: 'ff:00:00:00:01:00:04:aa:bb' }),
    lease('192.0.2.2', { mac: macOf(2), clientId: 'ff:00:00:00:02:00:04:aa:bb' }),
  ]);
  await commit([lease('192.0.2.3', { mac: macOf(2) }), lease('192.0.2.4', { mac: macOf(4), state: 'declined' })]);
  expect(heard).toEqual(['192.0.2.1', '2001:db8::2']);
});

it('nothing is written during a rush, whose devices are announced afterwards up to the limit, and then counted', async () => {
  const { heard, disk, commit } = site();
  await commit([]);
  for (let step = 0; step < 10; step++) {
    const numbers = Array.from({ length: 150 }, (_, index) => step * 150 + index);
    await commit(numbers.map((number) => lease(String(number), { mac: macOf(number) })));
  }
  expect(disk.writes).toBe(0);
  await commit([], PERIOD_MS + 5000);
  expect([heard.length, heard.at(-1), disk.writes]).toEqual([101, 1400, 1500]);
  await commit([lease('192.0.2.1', { mac: macOf(9999) })]);
  expect(heard.at(-1)).toBe('192.0.2.1');
});

it('a node that becomes active announces who has just come, and not who has long had a lease', async () => {
  const { watch, heard, commit } = site();
  watch.setActive(false);
  const yesterday = Date.now() - 86_400_000;
  await commit([
    lease('192.0.2.1', { mac: macOf(1) }),
    lease('192.0.2.2', { mac: macOf(2), startedAt: yesterday, renewedAt: yesterday }),
    lease('192.0.2.3', { mac: macOf(3), importedIn: 4 }),
  ]);
  expect(heard).toEqual([]);
  watch.setActive(true);
  await commit([]);
  expect(heard).toEqual(['192.0.2.1']);
});

it('a device that could not be stored is announced once it can be', async () => {
  const { heard, disk, commit } = site();
  disk.isFull = true;
  await commit([lease('192.0.2.1', { mac: macOf(1) })], 30_000);
  expect(heard).toEqual([]);
  disk.isFull = false;
  await commit([], 30_000);
  expect(heard).toEqual(['192.0.2.1']);
});
