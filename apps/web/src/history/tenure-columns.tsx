import type { LeaseEnding, Tenure } from '@leasehold/contract';
import { Badge } from '@mantine/core';
import type { Column } from '../ui/data-table.tsx';
import { ExactTime } from '../ui/time.tsx';
import { AddressLink, Dim, Mono, NameLink, Plain } from '../ui/values.tsx';

const endings: Record<LeaseEnding, string> = {
  released: 'Given back',
  expired: 'Ran out',
  declined: 'Found in use',
  refused: 'Renewal refused',
  moved: 'Moved to another address',
  replaced: 'Replaced',
  deleted: 'Ended by an admin',
};

export const tenureColumns: Column<Tenure>[] = [
  { header: 'Address', tight: true, cell: ({ address }) => <AddressLink>{address}</AddressLink> },
  { header: 'MAC', tight: true, cell: ({ mac, clientId }) => <Mono>{mac ?? clientId}</Mono> },
  { header: 'Name', cell: ({ fqdn, hostname }) => (fqdn ? <NameLink>{fqdn}</NameLink> : <Plain>{hostname}</Plain>) },
  { header: 'From', cell: ({ startedAt }) => <ExactTime at={startedAt} /> },
  {
    header: 'Until',
    cell: ({ endedAt }) => (endedAt ? <ExactTime at={endedAt} /> : <Badge color="green">Still has it</Badge>),
  },
  { header: 'Ending', cell: ({ ending }) => ending && <Dim>{endings[ending]}</Dim> },
];
