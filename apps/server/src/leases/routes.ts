import { Address, Lease, LeaseQuery, LeaseRename, pageOf } from '@leasehold/contract';
import type { EngineCommands } from '@leasehold/engine';
import type { Store } from '@leasehold/store';
import * as z from 'zod';
import { type Api, callerOf } from '../http/api.ts';
import { CSV_TYPE, csvStream } from '../http/csv.ts';
import { granted } from '../http/problem.ts';
import { asDownload, contentOf, found, viewed } from '../http/replies.ts';
import { leaseColumns } from './csv-columns.ts';
import { withPrefixes } from './device.ts';
import { renameWithin } from './limited-rename.ts';
import { leaseView } from './view.ts';

interface Dependencies {
  readonly store: Store;
  readonly engine: EngineCommands;
}

const tags = ['Leases'];
const one = { tags, params: z.object({ address: Address }), response: { 200: Lease } };

export function leaseRoutes(api: Api, { store, engine }: Dependencies): void {
  api.get(
    '/leases',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'listLeases',
        summary: 'The latest lease of each address',
        tags,
        querystring: LeaseQuery,
        response: { 200: pageOf(Lease) },
      },
    },
    async ({ query, reach }) => viewed(await store.leases.list({ ...query, within: reach?.spans }), leaseView),
  );

  api.get(
    '/leases/:address',
    {
      config: { role: 'viewer', scoped: 'path' },
      schema: { ...one, operationId: 'getLease', summary: 'The latest lease of an address' },
    },
    async ({ params }) => leaseView(found(await store.leases.get(params.address), `lease of ${params.address}`)),
  );

  api.get(
    '/leases/:address/device',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        ...one,
        operationId: 'listDeviceLeases',
        summary: 'Every active lease of the device that has or had this one',
        response: { 200: pageOf(Lease) },
      },
    },
    async ({ params, reach }) => {
      const all = await withPrefixes(store, granted(await engine.deviceLeases(params.address)), params.address);
      const leases = reach ? all.filter(({ address }) => reach.hasAddress(address)) : all;
      return viewed({ items: leases, total: leases.length, nextCursor: null }, leaseView);
    },
  );

  api.delete(
    '/leases/:address',
    {
      config: { role: 'operator', scoped: 'path', onActive: true },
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
      config: { role: 'operator', scoped: 'filter', onActive: true },
      schema: { ...one, operationId: 'renameLease', summary: 'Give the device a name for good', body: LeaseRename },
    },
    async (request) => {
      const { params, body, reach } = request;
      const by = callerOf(request).name;
      const lease = reach
        ? await renameWithin(reach, { store, engine }, { ...params, ...body, by })
        : granted(await engine.renameLease(params.address, body.name, by));
      request.auditDetail = `Named ${lease.mac ?? lease.address} ${body.name}`;
      return leaseView(lease);
    },
  );

  api.get(
    '/exports/leases.csv',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'exportLeases',
        summary: 'Every lease that matches, for a spreadsheet',
        tags: ['Import and export'],
        querystring: LeaseQuery.omit({ limit: true, cursor: true }),
        response: contentOf('text/csv', 'A header, and a row for each lease.'),
      },
    },
    ({ query, reach }, reply) =>
      asDownload(reply, 'leases.csv', CSV_TYPE).send(
        csvStream(leaseColumns, store.leases.scan({ ...query, within: reach?.spans })),
      ),
  );
}
