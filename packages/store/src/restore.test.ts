import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as postgres from './postgres/index.ts';
import { backUp } from './sqlite/backup.ts';
import { connect, withConnection } from './sqlite/connection.ts';
import { databaseIn } from './sqlite/data-directory.ts';
import { restore } from './sqlite/restore.ts';
import { requireUnlocked } from './sqlite/write-lock.ts';
import { openStore } from './store.ts';
import { scratchDatabase, scratchFolder } from './testing/scratch.ts';

const isPostgres = process.env.LEASEHOLD_TEST_POSTGRES !== undefined;
const newFile = () => join(scratchFolder(), 'site.db');

/** A data directory whose latest commits are still in the log, as after `kill -9`. */
async function siteWith(serials: Record<string, number>): Promise<string> {
  const [running, copy] = [scratchFolder(), scratchFolder()];
  await (await openStore(running)).close();
  withConnection(databaseIn(running), (file) => {
    for (const row of Object.entries(serials)) file.prepare('INSERT INTO "ZoneSerial" VALUES (?, ?)').run(row);
    cpSync(running, copy, { recursive: true });
  });
  return copy;
}

/** Restores each in turn, on whichever database the suite runs on, and gives the serials that result. */
async function serialsAfter(...files: string[]) {
  const folder = scratchFolder();
  const url = isPostgres ? await scratchDatabase() : undefined;
  for (const file of files) {
    await (url ? postgres.restore(url, folder, file, newFile()) : restore(folder, file, newFile()));
    const store = await openStore(folder, { databaseUrl: url });
    // PostgreSQL keeps what it displaces only if somebody has used the site.
    await store.database.write(({ configRevision }) => configRevision.deleteMany());
    await store.database.write(({ configRevision }) =>
      configRevision.create({ data: { revision: 1, at: 0, by: 'test', source: 'api', summary: '', changeCount: 0 } }),
    );
    await store.close();
  }
  const store = await openStore(folder, { databaseUrl: url });
  onTestFinished(() => store.close());
  const rows = await store.database.read.zoneSerial.findMany();
  return Object.fromEntries(rows.map(({ zone, serial }) => [zone, Number(serial)]));
}

describe('a restore', () => {
  it('takes in the log beside a copied database, and changes nothing there', async () => {
    const source = await siteWith({ logged: 7 });
    const contents = () => readdirSync(source).map((name) => [name, readFileSync(join(source, name), 'base64')]);
    const before = contents();
    expect(await serialsAfter(databaseIn(source))).toEqual({ logged: 7 });
    expect(contents()).toEqual(before);
  });

  it('keeps the later serial of each zone, by the arithmetic of RFC 1982', async () => {
    const displaced = await siteWith({ ahead: 2_026_122_453, behind: 5, wrapped: 3, added: 9 });
    const backup = await siteWith({ ahead: 2_026_122_404, behind: 8, wrapped: 2 ** 32 - 2, removed: 4 });
    expect(await serialsAfter(databaseIn(displaced), databaseIn(backup))).toEqual({
      ahead: 2_026_122_453,
      behind: 8,
      wrapped: 3,
      added: 9,
      removed: 4,
    });
  });
});

it('a backup names a database that is empty or missing', async () => {
  const path = databaseIn(scratchFolder());
  writeFileSync(path, '');
  await expect(backUp(path, newFile())).rejects.toThrow(/is damaged \(it holds none of our tables/);
  rmSync(path);
  await expect(backUp(path, newFile())).rejects.toThrow(/is missing/);
});

it('a write lock is reported only while it is held', async () => {
  const path = databaseIn(await siteWith({}));
  const other = connect(path).exec('BEGIN IMMEDIATE');
  await expect(requireUnlocked(path, 100)).rejects.toThrow(/locked by another program/);
  const waiting = requireUnlocked(path);
  other.close();
  await expect(waiting).resolves.toBeUndefined();
});
