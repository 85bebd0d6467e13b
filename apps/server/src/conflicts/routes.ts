import { Conflict, ConflictQuery, pageOf, Resolution } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { found, viewed } from '../http/replies.ts';
import { conflictView, isConflictWithin } from './view.ts';

interface Dependencies {
  readonly store: Store;
  readonly engine: EngineCommands;
}

const tags = ['Names'];
const one = { tags, params: z.object({ id: z.string() }), response: { 200: Conflict } };

export function conflictRoutes(api: Api, { store, engine }: Dependencies): void {
  api.get(
    '/conflicts',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'listConflicts',
        summary: 'Names that two parties wanted, the latest first',
        tags,
        querystring: ConflictQuery,
        response: { 200: pageOf(Conflict) },
      },
    },
    async ({ query, reach }) => viewed(await store.conflicts.list({ ...query, within: reach?.spans }), conflictView),
  );

  api.get(
    '/conflicts/:id',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: { ...one, operationId: 'getConflict', summary: 'One conflict' },
    },
    async ({ params, reach }) => {
      const conflict = conflictView(found(await store.conflicts.get(params.id), 'such conflict'));
      return found(!reach || isConflictWithin(reach, conflict) ? conflict : undefined, 'such conflict');
    },
  );

  api.post(
    '/conflicts/:id/resolve',
    {
      config: { role: 'operator', onActive: true },
      schema: { ...one, operationId: 'resolveConflict', summary: 'Settle a conflict', body: Resolution },
    },
    async (request) => {
      const { params, body } = request;
      const conflict = granted(await engine.resolveConflict(params.id, body, callerOf(request).name));
      request.auditDetail = `${conflict.fqdn}: ${body.action} ${body.name ?? ''}`.trim();
      return conflictView(conflict);
    },
  );
}
