import { Cluster, HandOver, NodeName } from '@leasehold/contract';
import * as z from 'zod';
import type { Api } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { noContent } from '../http/replies.ts';
import type { SiteNode } from './node.ts';

const tags = ['Nodes'];

/** The state of the running nodes. Their settings are part of the configuration. */
export function clusterRoutes(api: Api, node: SiteNode): void {
  api.get(
    '/cluster',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'getCluster',
        summary: 'The nodes, their roles and their lag',
        tags,
        response: { 200: Cluster },
      },
    },
    () => node.view(),
  );

  api.post(
    '/cluster/hand-over',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        operationId: 'handOver',
        summary: 'Make a standby the active node',
        description: 'It answers once that node is active. No node takes the role back by itself.',
        tags,
        body: HandOver.nullish(),
        response: { 200: Cluster },
      },
    },
    async (request) => {
      const cluster = granted(await node.handOver(request.body?.to));
      request.auditDetail = `Handed over to ${cluster.active}`;
      return cluster;
    },
  );

  api.delete(
    '/cluster/nodes/:name',
    {
      config: { role: 'admin' },
      schema: {
        operationId: 'forgetNode',
        summary: 'Forget a node that is not running',
        tags,
        params: z.object({ name: NodeName }),
        response: noContent,
      },
    },
    async ({ params }, reply) => reply.code(204).send(granted(await node.forget(params.name))),
  );
}
