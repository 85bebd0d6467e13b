import { type Reservation, reservationMacs, Settings } from '@leasehold/contract';
import type { Columns } from '../http/csv.ts';

function settingsOf(reservation: Reservation): string | undefined {
  const entries = Object.entries(reservation).filter(([key]) => key in Settings.shape);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : undefined;
}

export const reservationColumns: Columns<Reservation & { subnet: string }> = {
  subnet: ({ subnet }) => subnet,
  address: ({ address }) => address,
  mac: (reservation) => reservationMacs(reservation).join(' '),
  hostname: ({ hostname }) => hostname,
  comment: ({ comment }) => comment,
  clientId: ({ clientId }) => clientId,
  duid: ({ duid }) => duid,
  circuitId: ({ circuitId }) => circuitId,
  prefix: ({ prefix }) => prefix,
  settings: settingsOf,
};
