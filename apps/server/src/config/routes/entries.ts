import { type ChangeQuery, ChangeResult, PageQuery, pageOf, UpsertQuery } from '@leasehold/contract';
import type { FastifyReply, FastifyRequest } from 'fastify';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import { Editor } from '../entries/editor.ts';
import type { Entry } from '../entries/kinds.ts';
import { entriesAt } from '../entries/place.ts';
import type { ConfigService } from '../service.ts';
import { accepted, changeRequest, changeSchema, tagRevision } from './change-requests.ts';
import { bodyOf, type Collection, itemOf } from './collections.ts';
import { findEntry, findPlace, type Params, placeIn } from './entry-edits.ts';
import { blame } from './entry-errors.ts';
import { carryOutAll, type Edited, type EntryRequest, type Step } from './entry-requests.ts';
import type { FreeAddresses } from './free-addresses.ts';
import { entryPager } from './entry-pages.ts';

/** Lists, reads, adds, replaces and deletes the entries of one list. */
export function entryRoutes(api: Api, service: ConfigService, free: FreeAddresses, collection: Collection): void {
  const { route, kind, parent, schema, names, role } = collection;
  const [one, many] = names;
  const idName = one.charAt(0).toLowerCase() + one.slice(1);
  const entryRoute = `${route}/:${idName}`;
  const { tags } = changeSchema;
  const pageAt = entryPager(service, collection);

  const parentShape = parent ? { [parent.name]: z.string() } : {};
  const listParams = z.object(parentShape);
  const entryParams = z.object({ ...parentShape, [idName]: z.string() });
  const item: z.ZodType<Entry> = schema.extend({ id: z.string() });
  const body = bodyOf(collection);
  const saved = ChangeResult.extend({ item });
  const changing = {
    config: { role, onActive: true } as const,
    bodyLimit: kind.children ? limits.documentBytes : limits.bodyBytes,
  };

  async function change(
    asked: Pick<EntryRequest, 'action' | 'body'>,
    request: FastifyRequest<{ Querystring: z.output<typeof ChangeQuery>; Params: Params }>,
    reply: FastifyReply,
  ): Promise<FastifyReply> {
    const { params } = request;
    const one = { ...asked, collection, parent: parent && params[parent.name], id: params[idName] };
    await using held = new AsyncDisposableStack();
    let edited!: Edited;
    const outcome = await service.change(async (current) => {
      edited = await carryOutAll(current, [one], { free, held });
      return { document: edited.editor.snapshot(), renames: edited.editor.renames };
    }, changeRequest(request));
    const { result, config } = accepted(outcome, reply, (errors) =>
      asked.action === 'remove' ? errors : blame(service, errors, edited.editor.config, edited.steps),
    );
    const [{ entry, isNew }] = edited.steps as [Step];
    if (asked.action === 'remove') return reply.send(result);

    // The check has given the entry's values their one spelling, and left it in its place.
    const place = findPlace(config, collection, params);
    const stored = entriesAt(config, place)[entriesAt(edited.editor.config, place).lastIndexOf(entry)] ?? {};
    return reply.code(isNew && result.applied ? 201 : 200).send({ ...result, item: itemOf(collection, stored) });
  }

  api.get(
    route,
    {
      config: { role: 'viewer', hasEtag: true },
      schema: {
        operationId: `list${many}`,
        summary: `List ${kind.plural}`,
        tags,
        params: listParams,
        querystring: PageQuery,
        response: { 200: pageOf(item) },
      },
    },
    async ({ params, query }, reply) => {
      const { page, revision } = await pageAt(params, query);
      tagRevision(reply, revision);
      return { ...page, items: page.items.map((entry) => itemOf(collection, entry)) };
    },
  );

  api.get(
    entryRoute,
    {
      config: { role: 'viewer', hasEtag: true },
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
    (request, reply) => change({ action: 'add', body: request.body }, request, reply),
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
    (request, reply) => change({ action: request.query.upsert ? 'upsert' : 'replace', body: request.body }, request, reply),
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
    (request, reply) => change({ action: 'remove' }, request, reply),
  );
}
