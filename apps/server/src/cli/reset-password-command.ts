import { randomBytes } from 'node:crypto';
import type { UserRecord } from '@leasehold/store';
import { hashPassword } from '../access/passwords.ts';
import { openStoreOrExplain } from '../open-store.ts';
import { StartupError } from '../startup-error.ts';
import { dataOf } from './data-location.ts';
import type { DataFlags } from './flags.ts';

function choose(users: readonly UserRecord[], username: string | undefined): UserRecord {
  const local = users.filter(({ oidcSubject }) => oidcSubject === null);
  if (local.length === 0) throw new StartupError('No user has a password. Start the server, and open its set-up link.');
  const [user, another] = local.filter((each) =>
    username === undefined ? each.role === 'admin' : each.username === username.trim().toLowerCase(),
  );
  if (user !== undefined && another === undefined) return user;
  throw new StartupError(`Name one of these users: ${local.map((each) => each.username).join(', ')}.`);
}

/** It works while the server runs. It also enables the account, and ends its sessions. */
export async function resetPasswordCommand(username: string | undefined, flags: DataFlags): Promise<void> {
  const { dataDir, databaseUrl } = dataOf(flags);
  const store = await openStoreOrExplain(dataDir, { databaseUrl, besideServer: true });
  try {
    const user = choose(await store.users.list(), username);
    const password = randomBytes(15).toString('base64url');
    await store.users.update(user.id, { passwordHash: await hashPassword(password), disabled: false });
    await store.auditLog.append({
      at: Date.now(),
      by: 'command line',
      address: null,
      action: 'resetPassword',
      target: `/users/${user.id}`,
      detail: `Gave ${user.username} a new password`,
    });
    console.log(`The password of ${user.username} is now: ${password}`);
  } finally {
    await store.close();
  }
}
