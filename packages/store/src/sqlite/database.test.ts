import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { scratchStore } from '../testing/scratch.ts';

it('writes from the API’s thread are synced, and hold the write lock before they first read', async () => {
  const { database, location } = (await scratchStore()).store;
  const other = new Sqlite(location.databasePath, { timeout: 0 });
  await database.write(async (transaction) => {
    expect(() => other.exec('BEGIN IMMEDIATE')).toThrow(/locked/);
    expect(await transaction.$queryRaw`PRAGMA synchronous`).toEqual([{ synchronous: 2n }]);
  });
  other.close();
});
