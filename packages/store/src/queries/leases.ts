import type { LeaseQuery, LeaseRecord, LeaseSort, Page } from '@leasehold/contract';
import { addressSortKey, formatValue, spanOf } from '@leasehold/net';
import type { Database } from '../database.ts';
import { tableLayouts } from '../engine/layout.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { column, equals, listHolds, mentions, oneOf } from './conditions.ts';
import { countRows, eachSlice, findRow, type Listing, listPage } from './listing.ts';
import { keyWithin, type WithinSpans } from './spans.ts';

export interface LeaseFilter extends Partial<Omit<LeaseQuery, 'limit' | 'cursor'>>, WithinSpans {
  /** The first and last address, both included. */
  readonly between?: readonly [string, string];
}

export interface LeaseQueries {
  list(query: LeaseQuery & WithinSpans): Promise<Page<LeaseRecord>>;
  get(address: string): Promise<LeaseRecord | undefined>;
  count(filter: LeaseFilter): Promise<number>;
  /** Every match, a slice at a time. */
  scan(filter: LeaseFilter): AsyncGenerator<LeaseRecord[]>;
}

const layout = tableLayouts.leases;
const key = column('key');

/** Orders by a text column, with the rows in which it is null last. */
function byText(name: string): Prisma.Sql[] {
  return [Prisma.sql`coalesce('0' || lower(${column(name)}), '1')`, key];
}

const orders: Readonly<Record<LeaseSort, readonly Prisma.Sql[]>> = {
  address: [key],
  hostname: byText('hostname'),
  fqdn: byText('fqdn'),
  mac: byText('mac'),
  renewedAt: [column('renewedAt'), key],
  expiresAt: [column('expiresAt'), key],
};

export const clientColumns = ['address', 'mac', 'clientId', 'hostname', 'fqdn'] as const;

function listing({ dialect }: Database, filter: LeaseFilter): Listing<LeaseRecord> {
  const span = filter.range === undefined ? undefined : spanOf(filter.range);
  const [first, last] =
    (filter.between ?? (span && [span.first, span.last].map(formatValue)))?.map(addressSortKey) ?? [];
  return {
    layout,
    where: [
      first === undefined ? undefined : Prisma.sql`${key} BETWEEN ${first} AND ${last ?? first}`,
      keyWithin(key, filter.within),
      oneOf('state', filter.state),
      oneOf('dnsStatus', filter.dnsStatus),
      equals('subnet', filter.subnet),
      equals('mac', filter.mac),
      filter.duid === undefined ? undefined : Prisma.sql`${column('clientId')} LIKE ${`ff:__:__:__:__:${filter.duid}`}`,
      listHolds(dialect, 'classes', filter.class),
      mentions(dialect, clientColumns, 'mac', filter.q),
    ],
    orderBy: orders[filter.sort ?? 'address'],
    descending: filter.order === 'desc',
  };
}

export function leaseQueries(database: Database): LeaseQueries {
  return {
    list: (query) => listPage(database, listing(database, query), query),
    get: (address) => findRow(database, layout, 'key', addressSortKey(address)),
    count: (filter) => countRows(database, listing(database, filter)),
    scan: (filter) => eachSlice(database, listing(database, filter)),
  };
}
