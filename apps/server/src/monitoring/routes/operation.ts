import type { Status } from '@leasehold/contract';
import { PoolSample, PoolTrendQuery, pageOf, TrendQuery, TrendSample, WebhookTest } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import * as z from 'zod';
import { pools } from '../../config/entries/kinds.ts';
import type { Api } from '../../http/api.ts';
import { contentOf, found, wholePage } from '../../http/replies.ts';
import type { Trends } from '../series/trends.ts';
import type { Webhooks } from '../webhooks/webhooks.ts';

interface Dependencies {
  readonly engine: EngineCommands;
  readonly trends: Trends;
  readonly webhooks: Webhooks;
  readonly status: () => Promise<Status>;
}

const tags = ['Status'];

export function metricsRoute(app: Api, { status, engine, webhooks }: Dependencies): void {
  app.get(
    '/metrics',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'getMetrics',
        summary: 'Metrics',
        tags,
        response: contentOf('text/plain', 'For Prometheus.'),
      },
    },
    async (_request, reply) => {
      const { formatMetrics } = await import('../metrics.ts');
      const text = await formatMetrics(await status(), await engine.measurements(), webhooks.waiting());
      return reply.type('text/plain; version=0.0.4; charset=utf-8').send(text);
    },
  );
}

export function operationRoutes(api: Api, { engine, trends, webhooks }: Dependencies): void {
  api.get(
    '/trends',
    {
      config: { role: 'viewer', onActive: true },
      schema: {
        operationId: 'listTrends',
        summary: 'Leases and names over the last hour, day, week, month or year',
        tags,
        querystring: TrendQuery,
        response: { 200: pageOf(TrendSample) },
      },
    },
    async ({ query }) => wholePage(await trends.samples(query.span)),
  );

  api.get(
    '/subnets/:subnet/pools/:pool/usage',
    {
      config: { role: 'viewer', onActive: true },
      schema: {
        operationId: 'listPoolUsage',
        summary: "A pool's usage over the last day, week, month or year",
        tags,
        params: z.object({ subnet: z.string(), pool: z.string() }),
        querystring: PoolTrendQuery,
        response: { 200: pageOf(PoolSample) },
      },
    },
    async ({ params, query }) => {
      const wanted = pools.spell?.(params.pool);
      const usage = (await engine.status()).pools.find(
        ({ subnet, range }) => subnet === params.subnet && range === wanted,
      );
      return wholePage(await trends.poolSamples(found(usage, `pool ${params.pool} in ${params.subnet}`), query.span));
    },
  );

  api.post(
    '/webhooks/:name/test',
    {
      config: { role: 'admin' },
      schema: {
        operationId: 'testWebhook',
        summary: 'Send a webhook one test event',
        tags: ['Configuration'],
        params: z.object({ name: z.string() }),
        response: { 200: WebhookTest },
      },
    },
    async ({ params }) => found(await webhooks.test(params.name), `webhook ${params.name}`),
  );
}
