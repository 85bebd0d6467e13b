import { Activity, Health, Status } from '@leasehold/contract';
import { problemsIn } from '@leasehold/engine';
import type { Api } from '../http/api.ts';
import type { Services } from '../services.ts';

const tags = ['Status'];

export function healthRoutes(app: Api, { engine }: Services): void {
  app.get(
    '/healthz',
    {
      config: { role: 'public' },
      schema: { operationId: 'getHealth', summary: 'Whether the engine answers', tags, response: { 200: Health } },
    },
    async () => {
      await engine.status();
      return { status: 'ok' as const, problems: [] };
    },
  );

  app.get(
    '/readyz',
    {
      config: { role: 'public' },
      schema: {
        operationId: 'getReadiness',
        summary: 'Whether every socket that its role needs is open, and the database can be used',
        tags,
        response: { 200: Health, 503: Health },
      },
    },
    async (_request, reply) => {
      const { ready, alerts } = await engine.status();
      if (ready) return { status: 'ok' as const, problems: [] };
      return reply.code(503).send({ status: 'not-ready', problems: problemsIn(alerts) });
    },
  );

  app.get(
    '/activez',
    {
      config: { role: 'public' },
      schema: {
        operationId: 'getActivity',
        summary: 'Whether this is the active node, for keepalived or a load balancer',
        description: 'It does not wait for the sockets, since one may need the address that this check brings.',
        tags,
        response: { 200: Activity, 503: Activity },
      },
    },
    async (_request, reply) => {
      const [{ node, alerts }, { holdsTerm }] = await Promise.all([engine.status(), engine.place()]);
      return reply
        .code(holdsTerm ? 200 : 503)
        .send({ node, role: holdsTerm ? 'active' : 'standby', problems: problemsIn(alerts) });
    },
  );
}

export function statusRoutes(api: Api, { status }: Services): void {
  api.get(
    '/status',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'getStatus',
        summary: 'Alerts, listeners, pool usage, zone health and counters',
        tags,
        response: { 200: Status },
      },
    },
    status,
  );
}
