import {
  Address,
  PageQuery,
  pageFrom,
  pageOf,
  SilentHost,
  SilentHostQuery,
  type SortKey,
  type Subnet,
  Sweep,
  SweepRequest,
  SweepStatus,
  UnknownDevice,
} from '@leasehold/contract';
import { addressSortKey, addressValue, spanHolds, spanOf } from '@leasehold/net';
import type { Store } from '@leasehold/store';
import * as z from 'zod';
import type { ConfigService } from '../config/service.ts';
import { type Api, callerOf } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { found, noContent } from '../http/replies.ts';
import { silentHosts, unknownDevices } from './lists.ts';
import type { Sweeps } from './service.ts';
import type { UseFinder } from './uses.ts';

interface Dependencies {
  readonly sweeps: Sweeps;
  readonly addresses: UseFinder;
  readonly store: Pick<Store, 'sightings'>;
  readonly config: Pick<ConfigService, 'current'>;
}

const tags = ['Sweeps'];
const params = z.object({ subnet: z.string() });

function byAddress({ address }: { address: string }): SortKey {
  return [addressSortKey(address)];
}

export function sweepRoutes(api: Api, { sweeps, addresses, store, config }: Dependencies): void {
  function subnetNamed(name: string): Subnet {
    const subnet = config.current().subnets.find((each) => each.name === name);
    return found(subnet, `subnet ${name}`);
  }

  api.get(
    '/subnets/:subnet/sweep',
    {
      config: { role: 'viewer', scoped: 'path', onActive: true },
      schema: {
        operationId: 'getSweep',
        summary: "A subnet's running or latest sweep, and the time of the next",
        tags,
        params,
        response: { 200: SweepStatus },
      },
    },
    (request) => sweeps.status(subnetNamed(request.params.subnet)),
  );

  api.post(
    '/subnets/:subnet/sweep',
    {
      config: { role: 'operator', scoped: 'path', onActive: true },
      schema: {
        operationId: 'startSweep',
        summary: 'Begin to ask each address of a subnet whether a device is there',
        tags,
        params,
        body: SweepRequest.nullish(),
        response: { 202: Sweep },
      },
    },
    async (request, reply) => {
      const subnet = subnetNamed(request.params.subnet);
      const sweep = granted(await sweeps.start(subnet, callerOf(request).name, request.body?.range));
      request.auditDetail = `Began a sweep of ${sweep.range}`;
      return reply.code(202).send(sweep);
    },
  );

  api.delete(
    '/subnets/:subnet/sweep',
    {
      config: { role: 'operator', scoped: 'path', onActive: true },
      schema: {
        operationId: 'stopSweep',
        summary: 'Stop a sweep, and keep what it has found',
        tags,
        params,
        response: { 200: Sweep },
      },
    },
    async (request) => granted(await sweeps.stop(subnetNamed(request.params.subnet))),
  );

  api.get(
    '/subnets/:subnet/unknown-devices',
    {
      config: { role: 'viewer', scoped: 'path' },
      schema: {
        operationId: 'listUnknownDevices',
        summary: 'The devices that sweeps have found, and that nothing accounts for',
        tags,
        params,
        querystring: PageQuery,
        response: { 200: pageOf(UnknownDevice) },
      },
    },
    async ({ params: { subnet }, query }) => {
      const devices = await unknownDevices(store.sightings, addresses, subnetNamed(subnet));
      return pageFrom(
        devices,
        query,
        ({ address, mac, otherMacs, maker }) => [address, mac, ...otherMacs, maker].join(' '),
        byAddress,
      );
    },
  );

  api.get(
    '/subnets/:subnet/silent-hosts',
    {
      config: { role: 'viewer', scoped: 'path' },
      schema: {
        operationId: 'listSilentHosts',
        summary: 'The static hosts that have long answered no sweep',
        tags,
        params,
        querystring: SilentHostQuery,
        response: { 200: pageOf(SilentHost) },
      },
    },
    async ({ params: { subnet }, query }) => {
      const hosts = await silentHosts(store.sightings, subnetNamed(subnet), query.days);
      return pageFrom(hosts, query, ({ address, hostname }) => [address, hostname].join(' '), byAddress);
    },
  );

  api.delete(
    '/subnets/:subnet/sightings/:address',
    {
      config: { role: 'admin', onActive: true },
      schema: {
        operationId: 'forgetSighting',
        summary: 'Forget what sweeps have found at an address',
        tags,
        params: params.extend({ address: Address }),
        response: noContent,
      },
    },
    async ({ params: { subnet, address } }, reply) => {
      const isInside = spanHolds(spanOf(subnetNamed(subnet).cidr), addressValue(address));
      found(isInside ? (await store.sightings.sweptIn(address))[0] : undefined, `sighting of ${address} in ${subnet}`);
      await sweeps.forget(address);
      return reply.code(204).send(null);
    },
  );
}
