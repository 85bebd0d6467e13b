import { describe, expect, it } from 'vitest';
import { NOON } from '../testing/records.ts';
import { scratchStore } from '../testing/scratch.ts';

const admin = (id) => ({
  id,
  username: id,
  role: 'admin',
  passwordHash: 'x',
  oidcSubject: null,
  disabled: false,
  createdAt: NOON,
  lastSignInAt: null,
  passwordChangedAt: null,
  roleWithdrawnAt: null,
});

describe('accounts', () => {
  it('keep their last admin, and take their sessions with them', async () => {
    const { users, sessions } = (await scratchStore()).store;
    for (const user of [admin('ann'), admin('bob')]) {
      await users.create(user);
      const times = { createdAt: NOON, lastSeenAt: NOON, expiresAt: NOON + 1 };
      await sessions.create({ id: user.id, secretHash: user.id, user, address: '::1', userAgent: 'a\0b', ...times });
    }
    expect(await users.create(admin('ann'))).toBe('name-taken');
    expect(await Promise.all([users.delete('ann'), users.delete('bob')])).toMatchObject([{ id: 'ann' }, 'last-admin']);
    expect(await sessions.list(NOON)).toMatchObject([{ id: 'bob', user: { lastSignInAt: NOON } }]);
    expect(await sessions.find({ secretHash: 'bob' }, NOON + 1)).toBeUndefined();
  });

  it('have an audit log that is searched whatever the case', async () => {
    const { auditLog } = (await scratchStore()).store;
    for (const detail of ['Made CORP\\Ann an admin', 'Other'])
      await auditLog.append({ at: NOON, by: 'bob', address: null, action: 'x', target: null, detail });
    expect(await auditLog.list({ limit: 9, q: 'corp\\ann' })).toMatchObject({ total: 1, items: [{ id: '1' }] });
  });
});
