import type { Database } from '../database.ts';
import type { Session as SessionRow, User as UserRow } from '../generated/sqlite/client.ts';
import { type UserRecord, userRecord } from './users.ts';

/** One more sign-in ends the user's oldest session. */
export const MAX_SESSIONS_PER_USER = 50;

export interface SessionRecord {
  readonly id: string;
  readonly secretHash: string;
  readonly user: UserRecord;
  readonly address: string;
  readonly userAgent: string | null;
  readonly createdAt: number;
  readonly lastSeenAt: number;
  readonly expiresAt: number;
}

export interface Sessions {
  /** Those that have not expired, the latest first: one user's, or everybody's. */
  list(now: number, userId?: string): Promise<SessionRecord[]>;
  find(key: { id: string } | { secretHash: string }, now: number): Promise<SessionRecord | undefined>;
  /** False if the user was deleted, disabled, left with no role or given another password since `session.user` was read. */
  create(session: SessionRecord): Promise<boolean>;
  touch(id: string, now: number): Promise<void>;
  delete(id: string): Promise<void>;
  deleteExpired(now: number): Promise<void>;
}

function sessionRecord({ userId: _, ...row }: SessionRow & { user: UserRow }): SessionRecord {
  return {
    ...row,
    user: userRecord(row.user),
    createdAt: Number(row.createdAt),
    lastSeenAt: Number(row.lastSeenAt),
    expiresAt: Number(row.expiresAt),
  };
}

export function sessionRepository(database: Database): Sessions {
  const { read } = database;
  const include = { user: true } as const;
  const orderBy = { createdAt: 'desc' } as const;

  async function deleteWhere(where: { id: string } | { expiresAt: { lte: number } }): Promise<void> {
    await database.write((transaction) => transaction.session.deleteMany({ where }));
  }

  return {
    async list(now, userId) {
      const rows = await read.session.findMany({ where: { userId, expiresAt: { gt: now } }, include, orderBy });
      return rows.map(sessionRecord);
    },

    async find(key, now) {
      const row = await read.session.findUnique({ where: key, include });
      return row && row.expiresAt > now ? sessionRecord(row) : undefined;
    },

    create: ({ user, ...session }) =>
      database.write(async (transaction) => {
        const unchanged = { id: user.id, disabled: false, roleWithdrawnAt: null, passwordHash: user.passwordHash };
        const { count } = await transaction.user.updateMany({
          where: unchanged,
          data: { lastSignInAt: session.createdAt },
        });
        if (count === 0) return false;

        const where = { userId: user.id };
        const oldest = await transaction.session.findMany({ where, orderBy, skip: MAX_SESSIONS_PER_USER - 1 });
        await transaction.session.deleteMany({ where: { id: { in: oldest.map(({ id }) => id) } } });
        // It may be there already, from an attempt whose commit was never confirmed.
        const create = { ...session, userId: user.id };
        await transaction.session.upsert({ where: { id: session.id }, create, update: {} });
        return true;
      }),

    async touch(id, now) {
      await database.write((transaction) =>
        transaction.session.updateMany({ where: { id }, data: { lastSeenAt: now } }),
      );
    },

    delete: (id) => deleteWhere({ id }),
    deleteExpired: (now) => deleteWhere({ expiresAt: { lte: now } }),
  };
}
