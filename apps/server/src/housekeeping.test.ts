import { validConfig } from '@leasehold/contract';
import { scratchStore } from '@leasehold/store/testing';
import { expect, it } from 'vitest';
import type { ConfigService } from './config/service.ts';
import { prune } from './housekeeping.ts';

const HOUR_MS = 3_600_000;
const configOf = (document: unknown) => ({ current: () => validConfig(document) }) as ConfigService;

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
