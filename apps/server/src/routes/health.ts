import { Health, Status } from '@leasehold/contract';
import type { Api } from '../http/api.ts';
import type { Services } from '../services.ts';

const tags = ['Status'];

export function healthRoutes(app: Api, { status }: Services): void {
  app.get(
    '/healthz',
    {
      config: { role: 'public' },
      schema: { operationId: 'getHealth', summary: 'Whether the engine answers', tags, response: { 200: Health } },
    },
    async () => {
      await status();
      return { status: 'ok' as const, problems: [] };
    },
  );

  app.get(
    '/readyz',
    {
      config: { role: 'public' },
      schema: {
        operationId: 'getReadiness',
        summary: 'Whether every socket is open and leases can be stored',
        tags,
        response: { 200: Health, 503: Health },
      },
    },
    async (_request, reply) => {
      const { ready, alerts } = await status();
      if (ready) return { status: 'ok' as const, problems: [] };
      const blocking = alerts.filter(({ kind }) => kind === 'listener-down' || kind === 'store-failing');
      return reply.code(503).send({ status: 'not-ready', problems: blocking.map(({ message }) => message) });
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
