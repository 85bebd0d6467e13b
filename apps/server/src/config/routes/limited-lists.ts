/** Which lists of the document are open to limited tokens. ConfigService judges their changes. */
import { type Page, type PageQuery, pageFrom } from '@leasehold/contract';
import type { FastifyContextConfig } from 'fastify';
import { ApiProblem } from '../../http/problem.ts';
import type { Reach } from '../../http/reach.ts';
import { refuseOutside } from '../../http/scoped-routes.ts';
import { type Entry, subnets, zones } from '../entries/kinds.ts';
import { type Collection, roleFor, visible } from './collections.ts';
import type { EntryRequest } from './entry-requests.ts';
import { mentioning } from './entry-search.ts';

export function scopingOf(collection: Collection): Record<'read' | 'change', FastifyContextConfig['scoped']> {
  const { kind, parent } = collection;
  if (parent !== undefined) return { read: 'path', change: roleFor(collection) === 'admin' ? undefined : 'path' };
  return { read: kind === subnets || kind === zones ? 'filter' : undefined, change: undefined };
}

/** Holds a request of a batch to the scope as its own route would, before it can find out what exists outside. */
export function refuseRequestOutside(reach: Reach | undefined, { collection, parent }: EntryRequest): void {
  if (reach === undefined) return;
  if (collection?.parent === undefined || scopingOf(collection).change === undefined) {
    throw new ApiProblem('forbidden', 'A limited token changes only reservations and records.');
  }
  refuseOutside(reach, { [collection.parent.name]: parent });
}

/** A limited token's subnets or zones. They go by name, because a place in the document would count the others. */
export function pageWithin(reach: Reach, collection: Collection, { q = '', ...paging }: PageQuery): Page<Entry> {
  const { kind } = collection;
  const own: readonly Entry[] = kind === subnets ? reach.subnets : reach.zones;
  const isWanted = mentioning(q);
  const matches = own.filter((entry) => isWanted(visible(collection, entry)));
  return pageFrom(
    matches,
    paging,
    () => '',
    (entry) => [kind.idOf(entry)],
  );
}
