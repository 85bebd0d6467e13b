import { type ChangeQuery, ChangeResult, pageOf, UpsertQuery } from '@leasehold/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import { Editor } from '../entries/editor.ts';
import type { Entry } from '../entries/kinds.ts';
import { entriesAt } from '../entries/place.ts';
import type { ConfigService } from '../service.ts';
import { changeEntries, type EntriesChanged } from './change-entries.ts';
import { accepted, changeRequest, changeSchema, tagRevision } from './change-requests.ts';
import { bodyOf, type Collection, itemOf, roleFor } from './collections.ts';
import { findEntry, findPlace, type Params, placeIn } from './entry-edits.ts';
import { blame } from './entry-errors.ts';
import { entryPager, listQueryOf } from './entry-pages.ts';
import type { EntryRequest, Step } from './entry-requests.ts';
import type { FreeAddresses } from './free-addresses.ts';
import { pageWithin, scopingOf } from './limited-lists.ts';

type ChangingRequest = FastifyRequest<{ Querystring: z.output<typeof ChangeQuery>; Params: Params }>;

/** RFC 9110 §13.1.2: with `If-None-Match: *`, a PUT must not replace anything. */
function putAction({
  query,
  headers,
}: FastifyRequest<{ Querystring: z.output<typeof UpsertQuery> }>): EntryRequest['action'] {
  if (headers['if-none-match']?.trim() === '*') return 'create';
  return query.upsert ? 'upsert' : 'replace';
}

/** Lists, reads, adds, replaces and deletes the entries of one list. */
export function entryRoutes(api: Api, service: ConfigService, free: FreeAddresses, collection: Collection): void {
  const { route, kind, parent, schema, names } = collection;
  const [one, many] = names;
  const idName = one.charAt(0).toLowerCase() + one.slice(1);
  const entryRoute = `${route}/:${idName}`;
  const { tags } = changeSchema;
  const scoping = scopingOf(collection);
  const pageAt = entryPager(service, collection);

  const parentShape = parent ? { [parent.name]: z.string() } : {};
  const listParams = z.object(parentShape);
  const entryParams = z.object({ ...parentShape, [idName]: z.string() });
  const item: z.ZodType<Entry> = schema.extend({ id: z.string() });
  const body = bodyOf(collection);
  const saved = ChangeResult.extend({ item });
  const changing = {
    config: { role: roleFor(collection), scoped: scoping.change, onActive: true } as const,
    bodyLimit: kind.children ? limits.documentBytes : limits.bodyBytes,
  };

  function change(asked: Pick<EntryRequest, 'action' | 'body'>, request: ChangingRequest): Promise<EntriesChanged> {
    const { params } = request;
    const one = { ...asked, collection, parent: parent && params[parent.name], id: params[idName] };
    return changeEntries(service, free, [one], changeRequest(request));
  }

  async function save(
    asked: Pick<EntryRequest, 'action' | 'body'>,
    request: ChangingRequest,
    reply: FastifyReply,
  ): Promise<ChangeResult & { item: Entry }> {
    const { outcome, proposed, steps } = await change(asked, request);
    const { result, config } = accepted(outcome, reply, (errors) => blame(service, errors, proposed, steps));
    const [{ entry, isNew }] = steps as [Step];
    reply.code(isNew && result.applied ? 201 : 200);

    // The check has given the entry's values their one spelling, and left it in its place.
    const place = findPlace(config, collection, request.params);
    const index = entriesAt(proposed, place).lastIndexOf(entry);
    return { ...result, item: itemOf(collection, entriesAt(config, place)[index] ?? {}) };
  }

  api.get(
    route,
    {
      config: { role: 'viewer', scoped: scoping.read, hasEtag: true },
      schema: {
        operationId: `list${many}`,
        summary: `List ${kind.plural}`,
        tags,
        params: listParams,
        querystring: listQueryOf(collection),
        response: { 200: pageOf(item) },
      },
    },
    async ({ params, query, reach }, reply) => {
      const { page, revision } =
        reach && !parent
          ? { page: pageWithin(reach, collection, query), revision: service.revision }
          : await pageAt(params, query);
      tagRevision(reply, revision);
      return { ...page, items: page.items.map((entry) => itemOf(collection, entry)) };
    },
  );

  api.get(
    entryRoute,
    {
      config: { role: 'viewer', scoped: scoping.read, hasEtag: true },
      schema: {
        operationId: `get${one}`,
        summary: `Get one ${kind.noun}`,
        tags,
        params: entryParams,
        response: { 200: item },
      },
    },
    ({ params }, reply) => {
      const reader = new Editor(service.current());
      const entry = findEntry(reader, placeIn(reader, collection, params), params[idName]);
      tagRevision(reply, service.revision);
      return itemOf(collection, entry);
    },
  );

  api.post(
    route,
    {
      ...changing,
      schema: {
        ...changeSchema,
        operationId: `add${one}`,
        summary: `Add one ${kind.noun}`,
        params: listParams,
        body,
        response: { 200: saved, 201: saved },
      },
    },
    (request, reply) => save({ action: 'add', body: request.body }, request, reply),
  );

  api.put(
    entryRoute,
    {
      ...changing,
      schema: {
        ...changeSchema,
        operationId: `replace${one}`,
        summary: `Replace or rename one ${kind.noun}`,
        params: entryParams,
        querystring: UpsertQuery,
        body,
        response: { 200: saved, 201: saved },
      },
    },
    (request, reply) => save({ action: putAction(request), body: request.body }, request, reply),
  );

  api.delete(
    entryRoute,
    {
      config: changing.config,
      schema: {
        ...changeSchema,
        operationId: `delete${one}`,
        summary: `Delete one ${kind.noun}`,
        params: entryParams,
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => accepted((await change({ action: 'remove' }, request)).outcome, reply).result,
  );
}
