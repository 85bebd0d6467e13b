import { randomBytes } from 'node:crypto';
import { Username } from '@leasehold/contract';
import type { Store, UserRecord } from '@leasehold/store';
import { newUser } from '../access/new-user.ts';
import { hashPassword, passwordChange } from '../access/passwords.ts';
import { openStoreOrExplain } from '../open-store.ts';
import { StartupError } from '../startup-error.ts';
import { dataOf } from './data-location.ts';
import type { DataFlags } from './flags.ts';

/** Undefined if the account is to be created, because no admin has a password. */
function choose(users: readonly UserRecord[], username: string | undefined): UserRecord | undefined {
  const local = users.filter(({ oidcSubject }) => oidcSubject === null);
  const admins = local.filter(({ role }) => role === 'admin');
  const [user, another] = username === undefined ? admins : local.filter((each) => each.username === username);
  if (user === undefined ? admins.length === 0 : another === undefined) return user;
  throw new StartupError(`Name one of these users: ${local.map((each) => each.username).join(', ')}.`);
}

async function createAdmin({ users }: Store, username: string, password: string): Promise<UserRecord> {
  const user = await users.create(newUser({ username, role: 'admin', passwordHash: await hashPassword(password) }));
  if (user !== 'name-taken') return user;
  throw new StartupError(`No admin has a password, and ${username} is not an admin. Give a new name, to create one.`);
}

function readUsername(text: string): string {
  const parsed = Username.safeParse(text);
  if (parsed.success) return parsed.data;
  throw new StartupError(`That is not a user with a password: ${parsed.error.issues[0]?.message}.`);
}

/** It works while the server runs. It also enables the account, and ends its sessions. */
export async function resetPasswordCommand(given: string | undefined, flags: DataFlags): Promise<void> {
  const username = given === undefined ? undefined : readUsername(given);
  const { dataDir, databaseUrl } = dataOf(flags);
  const store = await openStoreOrExplain(dataDir, { databaseUrl, besideServer: true });
  try {
    const known = choose(await store.users.list(), username);
    const password = randomBytes(15).toString('base64url');
    const user = known ?? (await createAdmin(store, username ?? 'admin', password));
    if (known) await store.users.update(user.id, { ...(await passwordChange(password)), disabled: false });
    await store.auditLog.append({
      at: Date.now(),
      by: 'command line',
      address: null,
      action: 'resetPassword',
      target: `/users/${user.id}`,
      detail: known ? `Gave ${user.username} a new password` : `Added ${user.username} as admin`,
    });
    if (!known) console.log(`No admin had a password, so the admin ${user.username} has been created.`);
    console.log(`The password of ${user.username} is now: ${password}`);
  } finally {
    await store.close();
  }
}
