/** The two tables behind webhooks. Each row is one node's to deal with, or else the active node's. */
import type { Database } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { insertion } from '../insertion.ts';
import { column } from '../queries/conditions.ts';

export interface OwnedRow {
  readonly id: string;
  /** The name of a node, or empty for whichever is active. */
  readonly owner: string;
  /** JSON. */
  readonly value: string;
}

/** Each write is one statement, so give no more than about a hundred rows. */
export interface OwnedRows {
  read(owner: string): Promise<OwnedRow[]>;
  put(rows: readonly OwnedRow[]): Promise<void>;
  remove(ids: readonly string[]): Promise<void>;
  removeAllOf(owner: string): Promise<void>;
}

export function ownedRows(database: Database, table: 'WebhookEvent' | 'RaisedAlert'): OwnedRows {
  const name = column(table);
  return {
    read: (owner) => database.read.$queryRaw<OwnedRow[]>`SELECT id, owner, value FROM ${name} WHERE owner = ${owner}`,

    async put(rows) {
      await database.execute(Prisma.sql`${insertion(table, ['id', 'owner', 'value'], rows)}
        ON CONFLICT (id) DO UPDATE SET owner = excluded.owner, value = excluded.value`);
    },

    async remove(ids) {
      await database.execute(Prisma.sql`DELETE FROM ${name} WHERE id IN (${Prisma.join(ids)})`);
    },

    async removeAllOf(owner) {
      await database.execute(Prisma.sql`DELETE FROM ${name} WHERE owner = ${owner}`);
    },
  };
}
