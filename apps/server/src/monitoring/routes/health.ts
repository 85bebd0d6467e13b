import { Activity, Health, Status } from '@leasehold/contract';
import type { EngineCommands, NodeCommands } from '@leasehold/engine';
import { problemsIn } from '@leasehold/engine';
import type { Api } from '../../http/api.ts';

interface Dependencies {
  readonly engine: EngineCommands & Pick<NodeCommands, 'replicationState'>;
  readonly status: () => Promise<Status>;
}

const tags = ['Status'];
const probe = { role: 'public', isProbe: true } as const;

export function healthRoutes(app: Api, { engine }: Dependencies): void {
  app.get(
    '/healthz',
    {
      config: probe,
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
      config: probe,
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
      config: probe,
      schema: {
        operationId: 'getActivity',
        summary: 'Whether this is the active node, for keepalived or a load balancer',
        description: 'It does not wait for the sockets, since one may need the address that this check brings.',
        tags,
        response: { 200: Activity, 503: Activity },
      },
    },
    async (_request, reply) => {
      const [{ node, alerts }, { holdsTerm }] = await Promise.all([engine.status(), engine.replicationState()]);
      return reply
        .code(holdsTerm ? 200 : 503)
        .send({ node, role: holdsTerm ? 'active' : 'standby', problems: problemsIn(alerts) });
    },
  );
}

export function statusRoutes(api: Api, { status }: Dependencies): void {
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
