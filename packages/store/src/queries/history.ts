/** Who had an address, and when: first the active leases, then those that have ended, the latest first. */
import {
  type HistoryQuery,
  isoTime,
  type LeaseRecord,
  type Page,
  type Tenure,
  type TenureRecord,
} from '@leasehold/contract';
import { addressSortKey } from '@leasehold/net';
import type { Database, Dialect } from '../database.ts';
import { logLayouts, tableLayouts } from '../engine/layout.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { column, equals, mentions } from './conditions.ts';
import { clientColumns } from './leases.ts';
import { countRows, type Listing, selectRows } from './listing.ts';

/** The prefix of a cursor that points into the ended leases. No other cursor starts with it. */
const ENDED = '_';

function tenureView(record: LeaseRecord | TenureRecord): Tenure {
  const { address, mac, clientId, hostname, fqdn, subnet, startedAt } = record;
  const end =
    'ending' in record ? { endedAt: isoTime(record.endedAt), ending: record.ending } : { endedAt: null, ending: null };
  return { address, mac, clientId, hostname, fqdn, subnet, startedAt: isoTime(startedAt), ...end };
}

function listings(
  dialect: Dialect,
  { address, mac, q, from, to }: HistoryQuery,
): [Listing<LeaseRecord>, Listing<TenureRecord>] {
  const common = (endColumn: string): Listing<unknown>['where'] => [
    equals('mac', mac),
    from === undefined ? undefined : Prisma.sql`${column(endColumn)} >= ${Date.parse(from)}`,
    to === undefined ? undefined : Prisma.sql`"startedAt" <= ${Date.parse(to)}`,
    mentions(dialect, clientColumns, 'mac', q),
  ];
  return [
    {
      layout: tableLayouts.leases,
      where: [equals('state', 'active'), equals('key', address && addressSortKey(address)), ...common('expiresAt')],
      orderBy: [column('startedAt'), column('key')],
      descending: true,
    },
    {
      layout: logLayouts.tenures,
      where: [equals('address', address), ...common('endedAt')],
      orderBy: [column('id')],
      descending: true,
    },
  ];
}

export async function listHistory(database: Database, query: HistoryQuery): Promise<Page<Tenure>> {
  const [active, ended] = listings(database.dialect, query);
  const endedTotal = await countRows(database, ended);
  const total = endedTotal + (await countRows(database, active));

  const hasLeftActive = query.cursor?.startsWith(ENDED) ?? false;
  const lasting = hasLeftActive ? { items: [], nextCursor: null } : await selectRows(database, active, query);
  const items = lasting.items.map(tenureView);
  if (items.length === query.limit)
    return { items, total, nextCursor: lasting.nextCursor ?? (endedTotal > 0 ? ENDED : null) };

  const cursor = hasLeftActive ? query.cursor?.slice(ENDED.length) : undefined;
  const past = await selectRows(database, ended, { limit: query.limit - items.length, cursor });
  return {
    items: [...items, ...past.items.map(tenureView)],
    total,
    nextCursor: past.nextCursor && ENDED + past.nextCursor,
  };
}
