import { LeaseQuery } from '@leasehold/contract';
import { csvStream } from '../exports/csv.ts';
import { leaseColumns } from '../exports/leases.ts';
import type { Api } from '../http/api.ts';
import { asDownload, contentOf } from '../http/replies.ts';
import type { Services } from '../services.ts';

const CSV = 'text/csv; charset=utf-8';
const tags = ['Import and export'];
const config = { role: 'viewer' } as const;

export function exportRoutes(api: Api, { store }: Services): void {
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
