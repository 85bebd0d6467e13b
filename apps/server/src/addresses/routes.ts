import {
  Address,
  AddressDetails,
  AddressQuery,
  AddressRun,
  ListedReservation,
  pageOf,
  ReservationQuery,
} from '@leasehold/contract';
import * as z from 'zod';
import { tagRevision } from '../config/routes/change-requests.ts';
import type { ConfigService } from '../config/service.ts';
import type { Api } from '../http/api.ts';
import { found, viewed } from '../http/replies.ts';
import { refuseTextSearch, withUsesWithin } from './limited.ts';
import { listReservations } from './reservation-list.ts';
import type { AddressService } from './service.ts';

interface Dependencies {
  readonly addresses: AddressService;
  readonly config: Pick<ConfigService, 'current' | 'revision'>;
}

const tags = ['Addresses'];

export function addressRoutes(api: Api, { addresses, config }: Dependencies): void {
  api.get(
    '/subnets/:subnet/addresses',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'listAddresses',
        summary: 'Each address of a subnet, or run of addresses, with what uses it',
        tags,
        params: z.object({ subnet: z.string() }),
        querystring: AddressQuery,
        response: { 200: pageOf(AddressRun) },
      },
    },
    async ({ params, query, reach }) => {
      refuseTextSearch(reach, query);
      return viewed(await addresses.list(params.subnet, query), (run) => withUsesWithin(reach, run));
    },
  );

  api.get(
    '/addresses/:address',
    {
      config: { role: 'viewer', scoped: 'filter' },
      schema: {
        operationId: 'getAddress',
        summary: 'What uses an address',
        tags,
        params: z.object({ address: Address }),
        response: { 200: AddressDetails },
      },
    },
    async ({ params, reach }) =>
      withUsesWithin(reach, found((await addresses.detailsOf([params.address]))[0], `address ${params.address}`)),
  );

  api.get(
    '/reservations',
    {
      config: { role: 'viewer', scoped: 'filter', hasEtag: true },
      schema: {
        operationId: 'searchReservations',
        summary: 'The reservations and static hosts of all subnets',
        tags,
        querystring: ReservationQuery,
        response: { 200: pageOf(ListedReservation) },
      },
    },
    ({ query, reach }, reply) => {
      tagRevision(reply, config.revision);
      return listReservations((reach ?? config.current()).subnets, query, config.current().naming?.domain);
    },
  );
}
