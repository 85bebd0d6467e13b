import { stringify } from 'yaml';
import type { Api } from '../../http/api.ts';
import { CSV_TYPE, csvStream } from '../../http/csv.ts';
import { asDownload, contentOf } from '../../http/replies.ts';
import { reservationColumns } from '../reservation-columns.ts';
import { hideSecrets } from '../secrets.ts';
import type { ConfigService } from '../service.ts';

const tags = ['Import and export'];
const config = { role: 'viewer' } as const;

export function exportRoutes(api: Api, service: ConfigService): void {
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
      config: { ...config, scoped: 'filter' },
      schema: {
        operationId: 'exportReservations',
        summary: 'Every reservation, for a spreadsheet',
        tags,
        response: contentOf('text/csv', 'A header, and a row for each reservation.'),
      },
    },
    ({ reach }, reply) => {
      const slices = (reach ?? service.current()).subnets.map(({ name, reservations = [] }) =>
        reservations.map((reservation) => ({ ...reservation, subnet: name })),
      );
      return asDownload(reply, 'reservations.csv', CSV_TYPE).send(
        csvStream(
          reservationColumns,
          slices.filter((rows) => rows.length > 0),
        ),
      );
    },
  );
}
