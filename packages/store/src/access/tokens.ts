import { Role } from '@leasehold/contract';
import type { Database } from '../database.ts';
import type { ApiToken as TokenRow } from '../generated/sqlite/client.ts';

export interface TokenRecord {
  readonly id: string;
  readonly name: string;
  readonly secretHash: string;
  readonly role: Role;
  readonly createdBy: string;
  readonly createdAt: number;
  readonly expiresAt: number | null;
  readonly lastUsedAt: number | null;
}

export interface Tokens {
  /** Expired ones too, so that an admin can see why a script has stopped. */
  list(): Promise<TokenRecord[]>;
  /** Only one that has not expired. */
  find(secretHash: string, now: number): Promise<TokenRecord | undefined>;
  create(token: TokenRecord): Promise<TokenRecord | 'name-taken'>;
  touch(id: string, now: number): Promise<void>;
  delete(id: string): Promise<TokenRecord | 'not-found'>;
}

function tokenRecord(row: TokenRow): TokenRecord {
  return {
    ...row,
    role: Role.parse(row.role),
    createdAt: Number(row.createdAt),
    expiresAt: row.expiresAt === null ? null : Number(row.expiresAt),
    lastUsedAt: row.lastUsedAt === null ? null : Number(row.lastUsedAt),
  };
}

export function tokenRepository(database: Database): Tokens {
  const { read } = database;
  return {
    list: async () => (await read.apiToken.findMany({ orderBy: { name: 'asc' } })).map(tokenRecord),

    async find(secretHash, now) {
      const row = await read.apiToken.findUnique({ where: { secretHash } });
      return row && (row.expiresAt === null || row.expiresAt > now) ? tokenRecord(row) : undefined;
    },

    create: (token) =>
      database.write(async (transaction) => {
        if (await transaction.apiToken.findUnique({ where: { name: token.name } })) return 'name-taken';
        return tokenRecord(await transaction.apiToken.create({ data: token }));
      }),

    async touch(id, now) {
      await database.write((transaction) =>
        transaction.apiToken.updateMany({ where: { id }, data: { lastUsedAt: now } }),
      );
    },

    delete: (id) =>
      database.write(async (transaction) => {
        if ((await transaction.apiToken.findUnique({ where: { id } })) === null) return 'not-found';
        return tokenRecord(await transaction.apiToken.delete({ where: { id } }));
      }),
  };
}
