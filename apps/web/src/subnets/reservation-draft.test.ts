import { expect, it } from 'vitest';
import { asStaticHost } from './reservation-draft.ts';

it('a reservation that becomes a static host keeps only the naming settings that it will use', () => {
  const ups = { address: '192.0.2.5', hostname: 'ups' };
  const reserved = { ...ups, mac: '02:00:00:00:00:05' };
  const naming = { onConflict: 'rename', publishWithoutLease: true } as const;
  expect(asStaticHost({ ...reserved, naming }, false)).toEqual(ups);
  expect(asStaticHost({ ...reserved, naming: { ...naming, ttlSeconds: 60 } }, false).naming).toEqual({
    ttlSeconds: 60,
  });
});
