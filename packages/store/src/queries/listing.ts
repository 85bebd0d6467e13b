/** Pages of the engine's tables. A cursor names the last row given, so rows that come and go shift nothing. */
import type { Page } from '@leasehold/contract';
import type { Database } from '../database.ts';
import type { Layout } from '../engine/layout.ts';
import { columnList, fieldNames, rowDecoder } from '../engine/rows.ts';
import { InvalidCursor } from '../errors.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { allOf, type Condition, column } from './conditions.ts';

export interface Listing<Item> {
  readonly layout: Layout<Item>;
  readonly where: readonly Condition[];
  /** Expressions that are never null, and together tell all rows apart. */
  readonly orderBy: readonly Prisma.Sql[];
  readonly descending?: boolean;
}

export interface PageRequest {
  readonly limit: number;
  readonly cursor?: string | undefined;
}

export function writeCursor(position: readonly unknown[]): string {
  const plain = position.map((value) => (typeof value === 'bigint' ? Number(value) : value));
  return Buffer.from(JSON.stringify(plain)).toString('base64url');
}

function readCursor(cursor: string, length: number): unknown[] {
  let position: unknown;
  try {
    position = JSON.parse(Buffer.from(cursor, 'base64url').toString());
  } catch {
    throw new InvalidCursor();
  }
  const isPlain = (value: unknown): boolean => typeof value === 'string' || Number.isSafeInteger(value);
  if (!Array.isArray(position) || position.length !== length || !position.every(isPlain)) throw new InvalidCursor();
  return position;
}

export async function countRows<Item>(
  { read }: Database,
  { layout, where }: Pick<Listing<Item>, 'layout' | 'where'>,
): Promise<number> {
  const [row] = await read.$queryRaw<{ total: bigint }[]>`
    SELECT count(*) AS total FROM ${column(layout.table)} WHERE ${allOf(where)}`;
  return Number(row?.total);
}

/** A page without its total, which takes a pass over the whole table. */
export async function selectRows<Item>(
  { read }: Database,
  { layout, where, orderBy, descending = false }: Listing<Item>,
  { limit, cursor }: PageRequest,
): Promise<Omit<Page<Item>, 'total'>> {
  const fields = fieldNames(layout);
  const [beyond, direction] = descending ? ['<', 'DESC'] : ['>', 'ASC'];
  const after = cursor
    ? Prisma.sql`(${Prisma.join(orderBy)}) ${Prisma.raw(beyond)} (${Prisma.join(readCursor(cursor, orderBy.length))})`
    : undefined;
  const position = orderBy.map((expression, index) => Prisma.sql`${expression} AS ${column(`position${index}`)}`);
  const order = orderBy.map((expression) => Prisma.sql`${expression} ${Prisma.raw(direction)}`);
  const rows = await read.$queryRaw<Record<string, unknown>[]>`
    SELECT ${Prisma.raw(columnList(fields))}, ${Prisma.join(position)} FROM ${column(layout.table)}
    WHERE ${allOf([...where, after])} ORDER BY ${Prisma.join(order)} LIMIT ${limit + 1}`.catch((error: unknown) => {
    // PostgreSQL refuses to compare a number with text, such as a cursor of another sort has.
    throw cursor && String(error).includes('22P02') ? new InvalidCursor() : error;
  });

  const decode = rowDecoder(layout);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map((row) => decode(fields.map((field) => row[field]))),
    nextCursor: last ? writeCursor(orderBy.map((_, index) => last[`position${index}`])) : null,
  };
}

export async function listPage<Item>(
  database: Database,
  listing: Listing<Item>,
  request: PageRequest,
): Promise<Page<Item>> {
  const { items, nextCursor } = await selectRows(database, listing, request);
  const isWhole = !request.cursor && nextCursor === null;
  return { items, total: isWhole ? items.length : await countRows(database, listing), nextCursor };
}

/** Every row, a slice at a time, with no transaction held in between. */
export async function* eachSlice<Item>(database: Database, listing: Listing<Item>): AsyncGenerator<Item[]> {
  // Only an order by the key alone has an index. In any other, each slice takes a pass over the table.
  const limit = listing.orderBy.length === 1 ? 250 : 2000;
  let cursor: string | null | undefined;
  while (cursor !== null) {
    const slice: Omit<Page<Item>, 'total'> = await selectRows(database, listing, { limit, cursor });
    yield slice.items;
    cursor = slice.nextCursor;
  }
}

export async function findRow<Item>(
  database: Database,
  layout: Layout<Item>,
  keyColumn: string,
  key: string,
): Promise<Item | undefined> {
  const listing = { layout, where: [Prisma.sql`${column(keyColumn)} = ${key}`], orderBy: [column(keyColumn)] };
  return (await selectRows(database, listing, { limit: 1 })).items[0];
}
