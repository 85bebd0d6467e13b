/** Pieces of a WHERE clause. Each is undefined when its value is, and every value is a bound parameter. */
import type { Dialect } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';

export type Condition = Prisma.Sql | undefined;

export function column(name: string): Prisma.Sql {
  return Prisma.raw(`"${name}"`);
}

export function equals(name: string, value: string | undefined): Condition {
  return value === undefined ? undefined : Prisma.sql`${column(name)} = ${value}`;
}

/** `values` has commas between them. */
export function oneOf(name: string, values: string | undefined): Condition {
  return values === undefined
    ? undefined
    : Prisma.sql`${column(name)} IN (${Prisma.join([...new Set(values.split(','))])})`;
}

export function listHolds(dialect: Dialect, name: string, value: string | undefined): Condition {
  return value === undefined ? undefined : Prisma.sql`${value} IN (${dialect.members(column(name))})`;
}

function contains({ like }: Dialect, text: Prisma.Sql, part: string): Prisma.Sql {
  return Prisma.sql`${text} ${like} ${`%${part.replaceAll(/[\\%_]/g, '\\$&')}%`} ESCAPE '\\'`;
}

/** The digits of what may be part of a hardware address, in any spelling. Part of an IPv4 address is not. */
function hardwareDigits(text: string): string | undefined {
  const digits = text.replaceAll(/[\s:.-]/g, '');
  const isDottedDecimal = /^\d{0,3}(\.\d{0,3})+$/.test(text);
  return !isDottedDecimal && /^[\da-f]{4,}$/i.test(digits) ? digits : undefined;
}

/** `q` is part of one of the columns, whatever its ASCII case, or spells part of the hardware address in `macColumn`. */
export function mentions(
  dialect: Dialect,
  names: readonly string[],
  macColumn: string,
  q: string | undefined,
): Condition {
  const wanted = q?.trim() ?? '';
  if (wanted === '') return undefined;
  // Names are stored with no final dot.
  const part = wanted.replace(/(?<=[a-z])\.$/i, '');
  const tests = names.map((name) => contains(dialect, column(name), part));
  const digits = hardwareDigits(wanted);
  if (digits !== undefined) tests.push(contains(dialect, Prisma.sql`replace(${column(macColumn)}, ':', '')`, digits));
  return Prisma.join(tests, ' OR ', '(', ')');
}

export function allOf(conditions: readonly Condition[]): Prisma.Sql {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length === 0 ? Prisma.sql`TRUE` : Prisma.join(given, ' AND ');
}
