import { validConfig } from '@leasehold/contract';
import { scratchFolder, scratchStore } from '@leasehold/store/testing';
import { expect, it } from 'vitest';
import type { ConfigService } from './config/service.ts';
import { backUpIfDue, prune } from './housekeeping.ts';
import { BackupFolder } from './operation/backup-folder.ts';

const HOUR_MS = 3_600_000;
const configOf = (document: unknown) => ({ current: () => validConfig(document) }) as ConfigService;

it('makes a backup when one is due, keeps as many as it is told, and leaves the others alone', async () => {
  const { store } = await scratchStore();
  const backups = new BackupFolder(scratchFolder(), store.backUp);
  const kindsAfter = async (hours: number, everyHours = 6) => {
    await backUpIfDue(
      { backups, config: configOf({ backups: { everyHours, keep: 2 } }) },
      Date.now() + hours * HOUR_MS,
    );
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

it('keeps the audit log for as long as it is told', async () => {
  const { store } = await scratchStore();
  for (const days of [3, 1]) {
    await store.auditLog.append({
      at: Date.now() - days * 24 * HOUR_MS,
      by: `${days}`,
      address: null,
      action: '',
      target: null,
      detail: '',
    });
  }
  await prune({ store, config: configOf({ retention: { auditLogDays: 2 } }) }, Date.now());
  expect((await store.auditLog.list({ limit: 9 })).items).toMatchObject([{ by: '1' }]);
});
