import { validConfig } from '@leasehold/contract';
import { scratchFolder, scratchStore } from '@leasehold/store/testing';
import { expect, it } from 'vitest';
import { BackupFolder } from './backup-folder.ts';
import { backUpIfDue } from './schedule.ts';

const HOUR_MS = 3_600_000;

it('makes a backup when one is due, keeps as many as it is told, and leaves the others alone', async () => {
  const { store } = await scratchStore();
  const backups = new BackupFolder(scratchFolder(), store.backUp);
  const kindsAfter = async (hours: number, everyHours = 6) => {
    await backUpIfDue(backups, validConfig({ backups: { everyHours, keep: 2 } }), Date.now() + hours * HOUR_MS);
    return (await backups.list()).map(({ kind }) => kind[0]).join('');
  };
  await backups.create('manual');
  expect([
    await kindsAfter(0, 0),
    await kindsAfter(0),
    await kindsAfter(5),
    await kindsAfter(7),
    await kindsAfter(7),
  ]).toEqual(['m', 'sm', 'sm', 'ssm', 'ssm']);
});
