import type {
  ConflictQuery,
  ConflictRecord,
  NameEventRecord,
  NameRuleRecord,
  Page,
  PageQuery,
} from '@leasehold/contract';
import type { Database, Dialect } from '../database.ts';
import { logLayouts, tableLayouts } from '../engine/layout.ts';
import { Prisma } from '../generated/sqlite/client.ts';
import { type Condition, column, equals, mentions, oneOf } from './conditions.ts';
import { findRow, listPage } from './listing.ts';
import { addressWithin, type WithinSpans } from './spans.ts';

/** Each list gives the latest first. */
export interface ConflictQueries {
  /** With `within`, both parties must be devices of a subnet, at those addresses. */
  list(query: ConflictQuery & WithinSpans): Promise<Page<ConflictRecord>>;
  get(id: string): Promise<ConflictRecord | undefined>;
}

export interface NameQueries {
  timeline(fqdn: string, query: PageQuery): Promise<Page<NameEventRecord>>;
  rules(query: PageQuery): Promise<Page<NameRuleRecord>>;
}

function partyWithin(dialect: Dialect, party: 'holder' | 'claimant', { within }: WithinSpans): Condition {
  const isWithin = addressWithin(dialect, dialect.field(column(party), 'address'), within);
  return isWithin && Prisma.sql`${dialect.field(column(party), 'subnet')} IS NOT NULL AND ${isWithin}`;
}

export function conflictQueries(database: Database): ConflictQueries {
  const layout = tableLayouts.conflicts;
  return {
    list(query) {
      const where = [
        oneOf('status', query.status),
        equals('fqdn', query.fqdn),
        mentions(database.dialect, ['fqdn', 'parties'], 'parties', query.q),
        partyWithin(database.dialect, 'holder', query),
        partyWithin(database.dialect, 'claimant', query),
      ];
      // Conflicts are ordered by when they arose, so that a repeated claim does not move one while the list is being
      // read.
      return listPage(
        database,
        { layout, where, orderBy: [column('firstSeen'), column('id')], descending: true },
        query,
      );
    },
    get: (id) => findRow(database, layout, 'id', id),
  };
}

export function nameQueries(database: Database): NameQueries {
  return {
    timeline(fqdn, query) {
      const where = [equals('fqdn', fqdn), mentions(database.dialect, ['detail', 'mac', 'address'], 'mac', query.q)];
      return listPage(
        database,
        { layout: logLayouts.nameEvents, where, orderBy: [column('id')], descending: true },
        query,
      );
    },
    rules(query) {
      const where = [mentions(database.dialect, ['device', 'mac', 'fqdn', 'sameAs', 'transferred'], 'mac', query.q)];
      const orderBy = [column('at'), column('device')];
      return listPage(database, { layout: tableLayouts.nameRules, where, orderBy, descending: true }, query);
    },
  };
}
