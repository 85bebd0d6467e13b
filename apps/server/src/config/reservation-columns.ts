import { type Reservation, reservationMacs, Settings } from '@leasehold/contract';
import type { Columns } from '../http/csv.ts';

function settingsOf(reservation: Reservation): string | undefined {
  const entries = Object.entries(reservation).filter(([key]) => key in Settings.shape);
  return entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : undefined;
}

/** The importer takes one apostrophe off what looks like an escaped formula, so text that looks so already gets another. */
function keptWhole(text: string | undefined): string | undefined {
  return text?.replace(/^(?='+[=+\-@\t\r＝＋－＠])/, "'");
}

export const reservationColumns: Columns<Reservation & { subnet: string }> = {
  subnet: ({ subnet }) => subnet,
  address: ({ address }) => address,
  mac: (reservation) => reservationMacs(reservation).join(' '),
  hostname: ({ hostname }) => hostname,
  comment: ({ comment }) => keptWhole(comment),
  clientId: ({ clientId }) => clientId,
  duid: ({ duid }) => duid,
  circuitId: ({ circuitId }) => keptWhole(circuitId),
  prefix: ({ prefix }) => prefix,
  settings: settingsOf,
  tags: ({ tags }) => keptWhole(tags?.join(', ')),
};
