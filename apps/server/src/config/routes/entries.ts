import { ChangeResult, type Config, type Finding, PageQuery, pageOf } from '@leasehold/contract';
import type { FastifyReply } from 'fastify';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { limits } from '../../http/limits.ts';
import type { Entry } from '../entries/kinds.ts';
import { entriesAt } from '../entries/place.ts';
import type { ChangeRequest, ConfigService, Draft } from '../service.ts';
import { accepted, changeRequest, changeSchema, tagRevision } from './change-requests.ts';
import { type Collection, itemOf } from './collections.ts';
import {
  addEntry,
  type EntryDraft,
  findEntry,
  findPlace,
  fitErrors,
  removeEntry,
  replaceEntry,
  withEntryLast,
} from './entry-edits.ts';
import { entryPager } from './entry-pages.ts';

/** Lists, reads, adds, replaces and deletes the entries of one list. */
export function entryRoutes(api: Api, service: ConfigService, collection: Collection): void {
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
  const body: z.ZodType<Entry> = schema.extend({
    id: z.string().optional().describe('Ignored, so that an item can be sent back.'),
  });
  const saved = ChangeResult.extend({ item });
  const changing = {
    config: { role, onActive: true } as const,
    bodyLimit: kind.children ? limits.documentBytes : limits.bodyBytes,
  };

  function blame(errors: readonly Finding[], draft: EntryDraft): Finding[] {
    const last = withEntryLast(draft);
    const again = last.index === draft.index ? undefined : service.validateDraft(last.document);
    return again?.ok === false ? fitErrors(again.errors, last) : fitErrors(errors, draft);
  }

  async function save(
    edit: (current: Config) => EntryDraft,
    request: ChangeRequest,
    reply: FastifyReply,
  ): Promise<ChangeResult & { item: Entry }> {
    let draft!: EntryDraft;
    const outcome = await service.change((current) => {
      draft = edit(current);
      return draft;
    }, request);
    const { result, config } = accepted(outcome, reply, (errors) => blame(errors, draft));
    return { ...result, item: itemOf(collection, entriesAt(config, draft.place)[draft.index] ?? {}) };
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
      const config = service.current();
      const { entry } = findEntry(config, findPlace(config, collection, params), params[idName]);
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
    async (request, reply) => {
      const { id, ...entry } = request.body;
      const edit = (current: Config): EntryDraft =>
        addEntry(current, findPlace(current, collection, request.params), entry);
      const result = await save(edit, changeRequest(request), reply);
      return reply.code(result.applied ? 201 : 200).send(result);
    },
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
        body,
        response: { 200: saved },
      },
    },
    (request, reply) => {
      const { params } = request;
      const { id, ...entry } = request.body;
      const edit = (current: Config): EntryDraft =>
        replaceEntry(current, findPlace(current, collection, params), params[idName], entry);
      return save(edit, changeRequest(request), reply);
    },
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
    async (request, reply) => {
      const { params } = request;
      const edit = (current: Config): Draft =>
        removeEntry(current, findPlace(current, collection, params), params[idName]);
      return accepted(await service.change(edit, changeRequest(request)), reply).result;
    },
  );
}
