/** Conditions that keep a query to some addresses. */
import { addressSortKey, formatValue, type Span } from '@leasehold/net';
import type { Dialect } from '../database.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import type { Condition } from './conditions.ts';

export interface WithinSpans {
  /** Only these addresses. An empty list matches nothing. */
  readonly within?: readonly Span[] | undefined;
}

/** Halves the list, because SQLite refuses an expression that is nested 1,000 deep. */
function anyOf(tests: readonly Prisma.Sql[]): Prisma.Sql {
  if (tests.length <= 1) return tests[0] ?? Prisma.sql`FALSE`;
  const half = tests.length >> 1;
  return Prisma.sql`(${anyOf(tests.slice(0, half))} OR ${anyOf(tests.slice(half))})`;
}

/** `key` holds what `addressSortKey` gives. */
export function keyWithin(key: Prisma.Sql, spans: readonly Span[] | undefined): Condition {
  const keyOf = (value: bigint): string => addressSortKey(formatValue(value));
  return spans && anyOf(spans.map(({ first, last }) => Prisma.sql`${key} BETWEEN ${keyOf(first)} AND ${keyOf(last)}`));
}

/** `address` holds an address as text, or null. No index helps. */
export function addressWithin(dialect: Dialect, address: Prisma.Sql, spans: readonly Span[] | undefined): Condition {
  return (
    spans &&
    dialect.isWithin(
      address,
      spans.map(({ first, last }) => `${formatValue(first)}-${formatValue(last)}`),
    )
  );
}
