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
import { InvalidCursor } from '../errors.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { column, equals, mentions } from './conditions.ts';
import { clientColumns } from './leases.ts';
import { countRows, type Listing, type PageRequest, selectRows, writeCursor } from './listing.ts';
import { addressWithin, keyWithin, type WithinSpans } from './spans.ts';

export type HistoryFilter = HistoryQuery & WithinSpans;

type Listings = [active: Listing<LeaseRecord>, ended: Listing<TenureRecord>];

interface Place {
  readonly lastEnded: number;
  readonly part: string;
  readonly position: string | undefined;
}

function tenureView(record: LeaseRecord | TenureRecord): Tenure {
  const { address, mac, clientId, hostname, fqdn, subnet, startedAt } = record;
  const end =
    'ending' in record ? { endedAt: isoTime(record.endedAt), ending: record.ending } : { endedAt: null, ending: null };
  return { address, mac, clientId, hostname, fqdn, subnet, startedAt: isoTime(startedAt), ...end };
}

function listings(dialect: Dialect, { address, mac, q, from, to, within }: HistoryFilter): Listings {
  const common = (endColumn: string): Listing<unknown>['where'] => [
    equals('mac', mac),
    from === undefined ? undefined : Prisma.sql`${column(endColumn)} >= ${Date.parse(from)}`,
    to === undefined ? undefined : Prisma.sql`"startedAt" <= ${Date.parse(to)}`,
    mentions(dialect, clientColumns, 'mac', q),
  ];
  return [
    {
      layout: tableLayouts.leases,
      where: [
        equals('state', 'active'),
        equals('key', address && addressSortKey(address)),
        keyWithin(column('key'), within),
        ...common('expiresAt'),
      ],
      orderBy: [column('startedAt'), column('address')],
      descending: true,
    },
    {
      layout: logLayouts.tenures,
      where: [equals('address', address), ...common('endedAt'), addressWithin(dialect, column('address'), within)],
      orderBy: [column('id')],
      descending: true,
    },
  ];
}

function startOf({ startedAt, address }: Pick<TenureRecord, 'startedAt' | 'address'>): [number, string] {
  return [startedAt, address];
}

/** The leases that were active when the first page was read, whether or not they have ended since. */
async function lastingPage(
  database: Database,
  [active, ended]: Listings,
  lastEnded: number,
  request: PageRequest,
): Promise<Omit<Page<LeaseRecord | TenureRecord>, 'total'>> {
  const since = { ...ended, where: [...ended.where, Prisma.sql`"id" > ${lastEnded}`], orderBy: active.orderBy };
  // In this order, a lease that ends between the two queries is in both. It is then kept once.
  const pages = [await selectRows(database, active, request), await selectRows(database, since, request)];
  const records = pages.flatMap(({ items }): (LeaseRecord | TenureRecord)[] => items);
  const merged = [...new Map(records.map((record) => [startOf(record).join(), record])).values()].sort(
    (left, right) => right.startedAt - left.startedAt || (left.address < right.address ? 1 : -1),
  );
  const items = merged.slice(0, request.limit);
  const last = items.at(-1);
  const hasMore = merged.length > items.length || pages.some(({ nextCursor }) => nextCursor !== null);
  return { items, nextCursor: last && hasMore ? writeCursor(startOf(last)) : null };
}

/** A cursor has the id of the tenure that had ended last at the first page, the part that it is in, and a position. */
async function placeOf({ read }: Database, cursor: string | undefined): Promise<Place> {
  if (!cursor) {
    const { _max: highest } = await read.tenure.aggregate({ _max: { id: true } });
    return { lastEnded: Number(highest.id ?? 0), part: 'lasting', position: undefined };
  }
  const [, lastEnded, part, position] = /^(\d{1,15})-(lasting|ended)-(.*)$/.exec(cursor) ?? [];
  if (part === undefined) throw new InvalidCursor();
  return { lastEnded: Number(lastEnded), part, position };
}

export async function listHistory(database: Database, query: HistoryFilter): Promise<Page<Tenure>> {
  const { limit } = query;
  const { lastEnded, part, position } = await placeOf(database, query.cursor);
  const [active, ended] = listings(database.dialect, query);
  const total = (await countRows(database, ended)) + (await countRows(database, active));

  const lasting =
    part === 'lasting'
      ? await lastingPage(database, [active, ended], lastEnded, { limit, cursor: position })
      : { items: [], nextCursor: null };
  const items = lasting.items.map(tenureView);
  if (lasting.nextCursor) return { items, total, nextCursor: `${lastEnded}-lasting-${lasting.nextCursor}` };

  const before = { ...ended, where: [...ended.where, Prisma.sql`"id" <= ${lastEnded}`] };
  const room = limit - items.length;
  const past = await selectRows(database, before, {
    limit: room || 1,
    cursor: part === 'ended' ? position : undefined,
  });
  if (room === 0) return { items, total, nextCursor: past.items.length > 0 ? `${lastEnded}-ended-` : null };
  return {
    items: [...items, ...past.items.map(tenureView)],
    total,
    nextCursor: past.nextCursor && `${lastEnded}-ended-${past.nextCursor}`,
  };
}
