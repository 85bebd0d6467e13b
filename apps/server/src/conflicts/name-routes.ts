import { DomainName, NameEvent, NameRule, nameEventView, nameRuleView, PageQuery, pageOf } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import * as z from 'zod';
import type { Api } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { noContent, viewed } from '../http/replies.ts';

interface Dependencies {
  readonly store: Store;
  readonly engine: EngineCommands;
}

const tags = ['Names'];

export function nameRoutes(api: Api, { store, engine }: Dependencies): void {
  api.get(
    '/names/:fqdn/timeline',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'getNameTimeline',
        summary: 'Who held a name and why it moved, the latest first',
        tags,
        params: z.object({ fqdn: DomainName }),
        querystring: PageQuery,
        response: { 200: pageOf(NameEvent) },
      },
    },
    async ({ params, query }) => viewed(await store.names.timeline(params.fqdn, query), nameEventView),
  );

  api.get(
    '/name-rules',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'listNameRules',
        summary: "What admins have decided about devices' names",
        tags,
        querystring: PageQuery,
        response: { 200: pageOf(NameRule) },
      },
    },
    async ({ query }) => viewed(await store.names.rules(query), nameRuleView),
  );

  api.delete(
    '/name-rules/:device',
    {
      config: { role: 'operator', onActive: true },
      schema: {
        operationId: 'deleteNameRule',
        summary: "Leave a device's name to policy again",
        tags,
        params: z.object({ device: z.string() }),
        response: noContent,
      },
    },
    async ({ params }, reply) => reply.code(204).send(granted(await engine.deleteNameRule(params.device))),
  );
}
