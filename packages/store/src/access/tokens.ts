import { Role } from '@leasehold/contract';
import type { Database, Transaction } from '../database.ts';
import type { ApiToken as TokenRow, User as UserRow } from '../generated/sqlite/client.ts';
import { readScope, type ScopeRecord } from './token-scope.ts';
import { timeOrNull, type UserRecord, userRecord } from './users.ts';

export interface TokenRecord {
  readonly id: string;
  readonly name: string;
  readonly secretHash: string;
  readonly role: Role;
  /** Null for a token that has the whole site. */
  readonly scope: ScopeRecord | null;
  /** Null for a service token. A token is deleted with its owner. */
  readonly owner: UserRecord | null;
  /** The id of the user who issued it, in person or through other tokens. That user may have been deleted since. */
  readonly makerId: string | null;
  readonly createdBy: string;
  readonly createdAt: number;
  readonly expiresAt: number | null;
  readonly lastUsedAt: number | null;
}

export interface NewToken extends Omit<TokenRecord, 'owner'> {
  readonly ownerId: string | null;
}

export interface Tokens {
  /** Expired ones too, so that an admin can see why a script has stopped. */
  list(): Promise<TokenRecord[]>;
  /** Only one that has not expired. */
  find(key: { id: string } | { secretHash: string }, now: number): Promise<TokenRecord | undefined>;
  create(token: NewToken): Promise<TokenRecord | 'name-taken' | 'no-owner'>;
  touch(id: string, now: number): Promise<void>;
  delete(id: string): Promise<TokenRecord | 'not-found'>;
}

const include = { owner: true } as const;

function tokenRecord({ ownerId: _, ...row }: TokenRow & { owner: UserRow | null }): TokenRecord {
  return {
    ...row,
    role: Role.parse(row.role),
    scope: readScope(row.scope),
    owner: row.owner && userRecord(row.owner),
    createdAt: Number(row.createdAt),
    expiresAt: timeOrNull(row.expiresAt),
    lastUsedAt: timeOrNull(row.lastUsedAt),
  };
}

/** Prisma reads the owner in a second query. A token whose owner was deleted in between must not pass for a service's. */
function isWhole({ ownerId, owner }: TokenRow & { owner: UserRow | null }): boolean {
  return ownerId === null || owner !== null;
}

async function insert(transaction: Transaction, token: NewToken): ReturnType<Tokens['create']> {
  const { name, ownerId } = token;
  if (await transaction.apiToken.findUnique({ where: { name } })) return 'name-taken';
  if (ownerId !== null && !(await transaction.user.findUnique({ where: { id: ownerId } }))) return 'no-owner';
  const data = { ...token, scope: token.scope && JSON.stringify(token.scope) };
  return tokenRecord(await transaction.apiToken.create({ data, include }));
}

export function tokenRepository(database: Database): Tokens {
  const { read } = database;
  return {
    async list() {
      const rows = await read.apiToken.findMany({ include, orderBy: { name: 'asc' } });
      return rows.filter(isWhole).map(tokenRecord);
    },

    async find(key, now) {
      const row = await read.apiToken.findUnique({ where: key, include });
      return row && isWhole(row) && (row.expiresAt === null || row.expiresAt > now) ? tokenRecord(row) : undefined;
    },

    create: (token) => database.write((transaction) => insert(transaction, token)),

    async touch(id, now) {
      await database.write((transaction) =>
        transaction.apiToken.updateMany({ where: { id }, data: { lastUsedAt: now } }),
      );
    },

    delete: (id) =>
      database.write(async (transaction) => {
        if ((await transaction.apiToken.findUnique({ where: { id } })) === null) return 'not-found';
        return tokenRecord(await transaction.apiToken.delete({ where: { id }, include }));
      }),
  };
}
