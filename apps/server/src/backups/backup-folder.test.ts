import { chmodSync, chownSync, mkdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validConfig } from '@leasehold/contract';
import { openStore } from '@leasehold/store';
import { scratchFolder } from '@leasehold/store/testing';
import { expect, it, onTestFinished } from 'vitest';
import { obstacleToBackups } from './backup-alerts.ts';
import { BackupFolder, backupFolderIn, newBackupPath } from './backup-folder.ts';
import { backUpIfDue } from './schedule.ts';

const nameOf = (day: number) => `scheduled-2020-01-0${day}T03-04-05-006Z.db`;

/** The newest was copied first, so the files' own times are in the wrong order. */
function copiedBack(): string {
  const dataDir = scratchFolder();
  mkdirSync(backupFolderIn(dataDir));
  for (const day of [3, 2, 1]) {
    const path = join(backupFolderIn(dataDir), nameOf(day));
    writeFileSync(path, '');
    utimesSync(path, 10 - day, 10 - day);
  }
  return dataDir;
}

it('dates and prunes backups by the time in their names', async () => {
  const backups = new BackupFolder(copiedBack(), async () => {});
  await backups.keep(1);
  expect(await backups.list()).toMatchObject([{ name: nameOf(3), createdAt: '2020-01-03T03:04:05.006Z' }]);
});

it('prunes nothing for a site that began empty beside its backups', async () => {
  const dataDir = copiedBack();
  const store = await openStore(dataDir);
  onTestFinished(() => store.close());
  const backups = new BackupFolder(dataDir, store.backUp);
  await backUpIfDue(backups, validConfig({ backups: { keep: 1 } }), Date.now());
  expect(await backups.list()).toHaveLength(4);
});

it('names a link that leads nowhere', () => {
  const dataDir = scratchFolder();
  symlinkSync(join(dataDir, 'unmounted'), backupFolderIn(dataDir));
  expect(obstacleToBackups(dataDir, true)).toMatch(/is a link to \S+unmounted, which cannot be reached/);
});

it("advises chmod to the folder's owner, and chown to another user", () => {
  const dataDir = scratchFolder();
  const folder = backupFolderIn(dataDir);
  mkdirSync(folder, 0o500);
  if (statSync(folder).uid === 0) chownSync(folder, 1234, 1234);
  const { uid } = statSync(folder);
  expect(obstacleToBackups(dataDir, true, uid)).toMatch(/sudo chmod u\+rwx/);
  chmodSync(folder, 0o700);
  expect(obstacleToBackups(dataDir, true, uid)).toBeUndefined();
  expect(obstacleToBackups(dataDir, true, uid + 1)).toMatch(/sudo chown/);
});

it('backups that begin at once have names of their own', () => {
  expect(new Set(Array.from({ length: 20 }, () => newBackupPath('data', 'manual'))).size).toBe(20);
});
