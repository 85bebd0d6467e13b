import { Address, Lease, LeaseQuery, LeaseRename, pageOf } from '@leasehold/contract';
import * as z from 'zod';
import { type Api, callerOf } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { found, viewed } from '../http/replies.ts';
import type { Services } from '../services.ts';
import { leaseView } from '../views.ts';

const tags = ['Leases'];
const one = { tags, params: z.object({ address: Address }), response: { 200: Lease } };

export function leaseRoutes(api: Api, { store, engine }: Services): void {
  api.get(
    '/leases',
    {
      config: { role: 'viewer' },
      schema: {
        operationId: 'listLeases',
        summary: 'The latest lease of each address',
        tags,
        querystring: LeaseQuery,
        response: { 200: pageOf(Lease) },
      },
    },
    async ({ query }) => viewed(await store.leases.list(query), leaseView),
  );

  api.get(
    '/leases/:address',
    {
      config: { role: 'viewer' },
      schema: { ...one, operationId: 'getLease', summary: 'The latest lease of an address' },
    },
    async ({ params }) => leaseView(found(await store.leases.get(params.address), `lease of ${params.address}`)),
  );

  api.delete(
    '/leases/:address',
    {
      config: { role: 'operator', onActive: true },
      schema: { ...one, operationId: 'endLease', summary: 'End a lease and remove its names' },
    },
    async (request) => {
      const lease = granted(await engine.endLease(request.params.address, callerOf(request).name));
      request.auditDetail = `Ended the lease of ${lease.address} to ${lease.mac ?? 'nobody'}`;
      return leaseView(lease);
    },
  );

  api.post(
    '/leases/:address/rename',
    {
      config: { role: 'operator', onActive: true },
      schema: { ...one, operationId: 'renameLease', summary: 'Give the device a name for good', body: LeaseRename },
    },
    async (request) => {
      const { params, body } = request;
      const lease = granted(await engine.renameLease(params.address, body.name, callerOf(request).name));
      request.auditDetail = `Named ${lease.mac ?? lease.address} ${body.name}`;
      return leaseView(lease);
    },
  );
}
