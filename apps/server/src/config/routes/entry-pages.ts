/**
 * Pages of a list of the document. Its order is the admin's, and may change between two pages. So every page keeps the
 * order of the revision at which the first was read, and entries that were added since come last.
 */
import {
  type Config,
  keyInCursor,
  type Page,
  PageQuery,
  pageFrom,
  ReservationQuery,
  type SortKey,
} from '@leasehold/contract';
import { unknownCursor } from '../../http/cursors.ts';
import { fieldProblem } from '../../http/problem.ts';
import { type Entry, reservations } from '../entries/kinds.ts';
import { entriesAt } from '../entries/place.ts';
import type { ConfigService } from '../service.ts';
import { type Collection, visible } from './collections.ts';
import { findPlace, type Params } from './entry-edits.ts';
import { mentioning, reservationFilter } from './entry-search.ts';

const OwnReservationQuery = ReservationQuery.omit({ subnet: true });

/** How many lists are remembered while they are paged. Any other is read from its revision again. */
const MOST_REMEMBERED = 4;

/** What the collection's list can be asked. */
export function listQueryOf({ kind }: Collection): typeof PageQuery | typeof OwnReservationQuery {
  return kind === reservations ? OwnReservationQuery : PageQuery;
}

export function entryPager(
  service: ConfigService,
  collection: Collection,
): (params: Params, query: ReservationQuery) => Promise<{ page: Page<Entry>; revision: number }> {
  const { kind } = collection;
  const remembered = new Map<string, readonly Entry[]>();
  const listOf = (config: Config, params: Params): readonly Entry[] =>
    entriesAt(config, findPlace(config, collection, params));

  function remember(name: string, list: readonly Entry[] | undefined): void {
    remembered.delete(name);
    if (list) remembered.set(name, list);
    const [oldest = ''] = remembered.keys();
    if (remembered.size > MOST_REMEMBERED) remembered.delete(oldest);
  }

  async function listAt(revision: number, params: Params): Promise<readonly Entry[]> {
    const config = await service.revisions.document(revision);
    if (config) return listOf(config, params);
    throw fieldProblem('invalid-request', 'cursor', 'the revision of this cursor is not kept; start at the first page');
  }

  return async (params, { limit, cursor, ...filter }) => {
    const { revision } = service;
    const all = listOf(service.current(), params);
    const [began = revision] = cursor ? keyInCursor(cursor) : [];
    if (typeof began !== 'number' || began !== (began | 0)) throw unknownCursor();
    const name = JSON.stringify([began, params]);
    const first = began === revision ? all : (remembered.get(name) ?? (await listAt(began, params)));

    // Working out an id can be costly, and a list that has not changed needs none.
    const identify = (entry: Entry): unknown => (first === all ? entry : kind.idOf(entry));
    const places = new Map(first.map((entry, index) => [identify(entry), index]));
    function keyOf(entry: Entry): SortKey {
      const place = places.get(identify(entry));
      return place === undefined ? [began, first.length, kind.idOf(entry)] : [began, place, ''];
    }

    const isMentioned = mentioning(filter.q ?? '');
    const isWanted: (entry: Entry) => boolean =
      kind === reservations
        ? reservationFilter(filter)
        : (entry) => !filter.q || isMentioned(visible(collection, entry));
    const page = pageFrom(all.filter(isWanted), { limit, cursor }, () => '', keyOf);
    remember(name, page.nextCursor === null ? undefined : first);
    return { page, revision };
  };
}
