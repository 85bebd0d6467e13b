import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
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

it('a write says when another program holds the lock', async () => {
  const { database, location } = (await scratchStore()).store;
  await database.write((transaction) => transaction.$queryRaw`PRAGMA busy_timeout = 1`);
  const other = new Sqlite(location.databasePath).exec('BEGIN IMMEDIATE');
  await expect(database.write(async () => {})).rejects.toThrow(/locked by another program/);
  other.close();
});
