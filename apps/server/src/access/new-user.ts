import { randomUUID } from 'node:crypto';
import type { UserRecord } from '@leasehold/store';

type Given = Pick<UserRecord, 'username' | 'role'> & ({ passwordHash: string } | { oidcSubject: string });

export function newUser(given: Given): UserRecord {
  const blank = { passwordHash: null, oidcSubject: null, disabled: false };
  const times = { createdAt: Date.now(), lastSignInAt: null, passwordChangedAt: null, roleWithdrawnAt: null };
  return { id: randomUUID(), ...times, ...blank, ...given };
}
