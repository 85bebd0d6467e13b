import { DomainName, LeaseQuery } from '@leasehold/contract';
import { stringify } from 'yaml';
import * as z from 'zod';
import { hideSecrets } from '../config/secrets.ts';
import { csvStream } from '../exports/csv.ts';
import { leaseColumns } from '../exports/leases.ts';
import { reservationColumns } from '../exports/reservations.ts';
import { zoneFile } from '../exports/zone-file.ts';
import type { Api } from '../http/api.ts';
import { granted } from '../http/problem.ts';
import { asDownload, contentOf } from '../http/replies.ts';
import type { Services } from '../services.ts';

const CSV = 'text/csv; charset=utf-8';
const tags = ['Import and export'];
const config = { role: 'viewer' } as const;

export function exportRoutes(api: Api, { store, config: service, engine }: Services): void {
  api.get(
    '/exports/config.yaml',
    {
      config,
      schema: {
        operationId: 'exportConfig',
        summary: 'The document, secrets hidden',
        tags,
        response: contentOf('application/yaml', 'The document.'),
      },
    },
    (_request, reply) =>
      asDownload(reply, 'leasehold.yaml', 'application/yaml; charset=utf-8').send(
        stringify(hideSecrets(service.current()), { aliasDuplicateObjects: false }),
      ),
  );

  api.get(
    '/exports/reservations.csv',
    {
      config,
      schema: {
        operationId: 'exportReservations',
        summary: 'Every reservation, for a spreadsheet',
        tags,
        response: contentOf('text/csv', 'A header, and a row for each reservation.'),
      },
    },
    (_request, reply) => {
      const slices = service
        .current()
        .subnets.map(({ name, reservations = [] }) =>
          reservations.map((reservation) => ({ ...reservation, subnet: name })),
        );
      return asDownload(reply, 'reservations.csv', CSV).send(
        csvStream(
          reservationColumns,
          slices.filter((rows) => rows.length > 0),
        ),
      );
    },
  );

  api.get(
    '/exports/zones/:name',
    {
      config,
      schema: {
        operationId: 'exportZone',
        summary: 'A built-in zone, as a zone file',
        tags,
        params: z.object({ name: DomainName }),
        response: contentOf('text/dns', 'RFC 1035 §5.'),
      },
    },
    async ({ params: { name } }, reply) => {
      const { items } = granted(await engine.servedRecords(name, { limit: Number.MAX_SAFE_INTEGER }));
      return asDownload(reply, `${name}.zone`, 'text/dns').send(zoneFile(name, items));
    },
  );

  api.get(
    '/exports/leases.csv',
    {
      config,
      schema: {
        operationId: 'exportLeases',
        summary: 'Every lease that matches, for a spreadsheet',
        tags,
        querystring: LeaseQuery.omit({ limit: true, cursor: true }),
        response: contentOf('text/csv', 'A header, and a row for each lease.'),
      },
    },
    ({ query }, reply) => asDownload(reply, 'leases.csv', CSV).send(csvStream(leaseColumns, store.leases.scan(query))),
  );
}
