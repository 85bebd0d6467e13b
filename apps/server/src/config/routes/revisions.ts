import { ChangeResult, Config, EntryChange, PageQuery, pageOf, pageOfFixed, Revision } from '@leasehold/contract';
import * as z from 'zod';
import type { Api } from '../../http/api.ts';
import { ApiProblem } from '../../http/problem.ts';
import { hideSecrets } from '../secrets.ts';
import type { ConfigService, Draft } from '../service.ts';
import { accepted, changeRequest, changeSchema, tags } from './change-requests.ts';

export const params = z.object({ revision: z.coerce.number().int().min(0).max(0x7f_ff_ff_ff) });
const viewer = { role: 'viewer' } as const;

export function kept<Value>(value: Value | undefined, revision: number): Value {
  if (value === undefined)
    throw new ApiProblem('not-found', `There is no revision ${revision}, or it is no longer kept.`);
  return value;
}

export function revisionRoutes(api: Api, service: ConfigService): void {
  const { revisions } = service;

  api.get(
    '/config/revisions',
    {
      config: viewer,
      schema: {
        operationId: 'listRevisions',
        summary: 'Changes of the configuration, newest first',
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(Revision) },
      },
    },
    ({ query }) => revisions.list(query),
  );

  api.get(
    '/config/revisions/:revision',
    {
      config: viewer,
      schema: { operationId: 'getRevision', summary: 'One revision', tags, params, response: { 200: Revision } },
    },
    async ({ params: { revision } }) => kept(await revisions.get(revision), revision),
  );

  api.get(
    '/config/revisions/:revision/changes',
    {
      config: viewer,
      schema: {
        operationId: 'listRevisionChanges',
        summary: 'What a revision changed, entry by entry',
        tags,
        params,
        querystring: PageQuery,
        response: { 200: pageOf(EntryChange) },
      },
    },
    async ({ params: { revision }, query }) =>
      pageOfFixed(kept(await revisions.changes(revision), revision), query, ({ label, parent, fields }) =>
        [label, parent, JSON.stringify(fields.map(({ field, before, after }) => [field, before, after]))].join(' '),
      ),
  );

  api.get(
    '/config/revisions/:revision/document',
    {
      config: viewer,
      schema: {
        operationId: 'getRevisionDocument',
        summary: 'The document as a revision left it, secrets hidden',
        tags,
        params,
        response: { 200: Config },
      },
    },
    async ({ params: { revision } }) =>
      hideSecrets(kept(await revisions.document(revision), revision), await revisions.secretUrls()),
  );

  api.post(
    '/config/revisions/:revision/rollback',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        ...changeSchema,
        operationId: 'rollBack',
        summary: "Put a revision's document back in force, secrets too, as a new revision",
        params,
        response: { 200: ChangeResult },
      },
    },
    async (request, reply) => {
      const { revision } = request.params;
      const draft = async (): Promise<Draft> => ({
        document: kept(await revisions.document(revision), revision),
        source: 'rollback',
        withLeases: await service.withoutImportsAfter(revision),
        reason: `Rollback to revision ${revision}`,
      });
      return accepted(await service.change(draft, changeRequest(request)), reply).result;
    },
  );
}
