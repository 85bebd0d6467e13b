import { join } from 'node:path';
import { expect, it } from 'vitest';
import { databaseIn, existingDatabase } from '../sqlite/data-directory.ts';
import { restore } from '../sqlite/restore.ts';
import { openStore } from '../store.ts';
import { scratchDatabase, scratchFolder } from '../testing/scratch.ts';
import { backUp, moveSite } from './index.ts';

const newFile = () => join(scratchFolder(), 'site.db');

it('commands refuse the file that a move left, until a restore or a server goes back to it', async () => {
  const [folder, url, file] = [scratchFolder(), await scratchDatabase(), newFile()];
  await (await openStore(folder)).close();
  const refusal = /moved to PostgreSQL.*--database-url/;
  await moveSite(folder, url);
  await expect(openStore(folder, { besideServer: true })).rejects.toThrow(refusal);
  await backUp(url, folder, file);
  await restore(folder, file, newFile());
  expect(existingDatabase(folder)).toBe(databaseIn(folder));

  await (await openStore(folder, { databaseUrl: url })).close();
  expect(() => existingDatabase(folder)).toThrow(refusal);
  await (await openStore(folder)).close();
  expect(existingDatabase(folder)).toBe(databaseIn(folder));
});
