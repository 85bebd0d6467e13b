import { setTimeout as pause } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { expect, it, vi } from 'vitest';
import { StoreUnavailable } from '../errors.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { scratchStore } from '../testing/scratch.ts';

const serials = Array.from({ length: 200 }, (_, index) => ({ zone: `${index}.${'x'.repeat(200)}`, serial: 1 }));

it.each([
  { cause: /disk is full/, broken: 'max_page_count = 1', mended: 'max_page_count = 100000' },
  { cause: /is read-only/, broken: 'query_only = ON', mended: 'query_only = OFF' },
])('a write that fails says that the $cause, and the next one can succeed', async ({ cause, broken, mended }) => {
  const { database } = (await scratchStore()).store;
  const write = () => database.write(({ zoneSerial }) => zoneSerial.createMany({ data: serials }));
  const pragma = (text: string) => database.execute(Prisma.raw(`PRAGMA ${text}`));
  await pragma(broken);
  await expect(write()).rejects.toBeInstanceOf(StoreUnavailable);
  await expect(write()).rejects.toThrow(cause);
  await pragma(mended);
  expect(await write()).toEqual({ count: serials.length });
});

it('a write waits for another program’s lock without blocking the thread, and in the end names it', async () => {
  const { database, location } = (await scratchStore()).store;
  const other = new Sqlite(location.databasePath).exec('BEGIN IMMEDIATE');
  const patient = database.write(({ zoneSerial }) => zoneSerial.createMany({ data: serials }));
  await pause(200);
  other.exec('PRAGMA user_version = 1; COMMIT');
  expect(await patient).toEqual({ count: serials.length });

  other.exec('BEGIN IMMEDIATE');
  let now = performance.now();
  using clock = vi.spyOn(performance, 'now');
  clock.mockImplementation(() => (now += 1000));
  await expect(database.write(async () => {})).rejects.toThrow(/locked by another program/);
  other.close();
});
