import { Prisma } from './generated/sqlite/client.ts';
import { column } from './queries/conditions.ts';

/** One statement that adds the rows. */
export function insertion<Row>(
  table: string,
  columns: readonly (keyof Row & string)[],
  rows: readonly Row[],
): Prisma.Sql {
  const values = rows.map((row) => Prisma.sql`(${Prisma.join(columns.map((name) => row[name]))})`);
  return Prisma.sql`INSERT INTO ${column(table)} (${Prisma.join(columns.map(column))}) VALUES ${Prisma.join(values)}`;
}
