import { Role } from '@leasehold/contract';
import type { Database, Transaction } from '../database.ts';
import type { User as UserRow } from '../generated/sqlite/client.ts';

export interface UserRecord {
  readonly id: string;
  readonly username: string;
  readonly role: Role;
  readonly passwordHash: string | null;
  readonly oidcSubject: string | null;
  readonly disabled: boolean;
  readonly createdAt: number;
  readonly lastSignInAt: number | null;
  /** Null while the password is the first. */
  readonly passwordChangedAt: number | null;
  /** Set while the identity provider's latest word is that the user has no role. `role` is then the last one. */
  readonly roleWithdrawnAt: number | null;
}

export type UserKey = { id: string } | { username: string } | { oidcSubject: string };
export type UserUpdate = Partial<
  Pick<UserRecord, 'role' | 'disabled' | 'passwordHash' | 'passwordChangedAt' | 'roleWithdrawnAt'>
>;

interface UpdateOptions {
  /** A new password ends every session of the user but this one. */
  readonly keepSessionId?: string;
  /** For a role that an identity provider dictates. */
  readonly mayLeaveNoAdmin?: boolean;
}

/** Each refusal is decided inside its transaction, so two requests at once cannot both slip past. */
export interface Users {
  list(): Promise<UserRecord[]>;
  find(key: UserKey): Promise<UserRecord | undefined>;
  /** Whether there is neither a user nor a token. */
  isNobodyKnown(): Promise<boolean>;
  create(user: UserRecord): Promise<UserRecord | 'name-taken'>;
  /** Only while nobody is known. */
  createFirst(user: UserRecord): Promise<UserRecord | 'not-first'>;
  update(id: string, update: UserUpdate, options?: UpdateOptions): Promise<UserRecord | 'not-found' | 'last-admin'>;
  delete(id: string): Promise<UserRecord | 'not-found' | 'last-admin'>;
}

export function timeOrNull(time: bigint | null): number | null {
  return time === null ? null : Number(time);
}

export function userRecord(row: UserRow): UserRecord {
  return {
    ...row,
    role: Role.parse(row.role),
    createdAt: Number(row.createdAt),
    lastSignInAt: timeOrNull(row.lastSignInAt),
    passwordChangedAt: timeOrNull(row.passwordChangedAt),
    roleWithdrawnAt: timeOrNull(row.roleWithdrawnAt),
  };
}

const activeAdmins = { role: 'admin', disabled: false, roleWithdrawnAt: null };

function isActiveAdmin({ role, disabled, roleWithdrawnAt }: UserRow): boolean {
  return role === 'admin' && !disabled && roleWithdrawnAt === null;
}

async function isLastAdmin(transaction: Transaction, user: UserRow): Promise<boolean> {
  return isActiveAdmin(user) && (await transaction.user.count({ where: activeAdmins })) === 1;
}

async function isNobodyKnown({ user, apiToken }: Transaction): Promise<boolean> {
  return (await user.count()) === 0 && (await apiToken.count()) === 0;
}

async function insert(transaction: Transaction, user: UserRecord): Promise<UserRecord | 'name-taken'> {
  if (await transaction.user.findUnique({ where: { username: user.username } })) return 'name-taken';
  return userRecord(await transaction.user.create({ data: user }));
}

export function userRepository(database: Database): Users {
  const { read } = database;
  return {
    list: async () => (await read.user.findMany({ orderBy: { username: 'asc' } })).map(userRecord),

    async find(key) {
      const row = await read.user.findUnique({ where: key });
      return row ? userRecord(row) : undefined;
    },

    isNobodyKnown: () => isNobodyKnown(read),

    create: (user) => database.write((transaction) => insert(transaction, user)),

    createFirst: (user) =>
      database.write(async (transaction) =>
        (await isNobodyKnown(transaction)) ? userRecord(await transaction.user.create({ data: user })) : 'not-first',
      ),

    update: (id, update, { keepSessionId, mayLeaveNoAdmin = false } = {}) =>
      database.write(async (transaction) => {
        const user = await transaction.user.findUnique({ where: { id } });
        if (user === null) return 'not-found';
        const after = { ...user, role: update.role ?? user.role, disabled: update.disabled ?? user.disabled };
        if (!mayLeaveNoAdmin && !isActiveAdmin(after) && (await isLastAdmin(transaction, user))) return 'last-admin';

        if (update.passwordHash !== undefined || after.disabled || update.roleWithdrawnAt) {
          await transaction.session.deleteMany({ where: { userId: id, id: { not: keepSessionId } } });
        }
        return userRecord(await transaction.user.update({ where: { id }, data: update }));
      }),

    delete: (id) =>
      database.write(async (transaction) => {
        const user = await transaction.user.findUnique({ where: { id } });
        if (user === null) return 'not-found';
        if (await isLastAdmin(transaction, user)) return 'last-admin';
        return userRecord(await transaction.user.delete({ where: { id } }));
      }),
  };
}
