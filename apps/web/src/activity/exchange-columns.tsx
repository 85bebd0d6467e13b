import type { Exchange } from '@leasehold/contract';
import type { Column } from '../ui/data-table.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { ClockTime } from '../ui/time.tsx';
import { AddressLink, Dim, Mono, Plain } from '../ui/values.tsx';

/** No event announces an exchange. */
export const EXCHANGE_POLL_MS = 2000;

export const outcomes: Record<Exchange['outcome'], StateLook> = {
  offer: { label: 'Offered', color: 'blue' },
  ack: { label: 'Confirmed', color: 'green', meaning: 'ACK' },
  nak: { label: 'Refused', color: 'red', meaning: 'NAK' },
  accepted: { label: 'Noted', color: 'gray', meaning: 'This message needs no reply.' },
  dropped: { label: 'Not answered', color: 'yellow' },
};

export const exchangeColumns: Column<Exchange>[] = [
  { header: 'When', width: 110, cell: ({ at }) => <ClockTime at={at} /> },
  {
    header: 'Device',
    cell: ({ mac, hostname }) => (
      <>
        <span data-tight>
          <Mono>{mac}</Mono>
        </span>{' '}
        <Dim>{hostname}</Dim>
      </>
    ),
  },
  { header: 'Sent', width: 100, cell: ({ message }) => message },
  { header: 'Outcome', width: 110, cell: ({ outcome }) => <StateBadge look={outcomes[outcome]} /> },
  { header: 'Address', tight: true, cell: ({ address }) => <AddressLink>{address}</AddressLink> },
  { header: 'Why', cell: ({ detail }) => <Plain>{detail}</Plain> },
  { header: 'Via', from: 'lg', tight: true, cell: (exchange) => <Dim>{exchange.relay ?? exchange.interface}</Dim> },
];
