import { recordKey, type ServedRecord, type ZoneRecord } from '@leasehold/contract';
import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import type { Column } from '../ui/data-table.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { AddressLink, Dim, EditLink, Mono, Plain } from '../ui/values.tsx';

const sources: Record<ServedRecord['source'], StateLook> = {
  lease: { label: 'Lease', color: 'green' },
  'hand-made': { label: 'Hand-made', color: 'blue' },
  automatic: { label: 'Automatic', color: 'gray' },
  update: { label: 'Signed update', color: 'yellow' },
};

const recordColumns: Column<Pick<ZoneRecord, 'type' | 'data' | 'ttlSeconds'>>[] = [
  { header: 'Type', width: 80, cell: ({ type }) => type },
  { header: 'Data', cell: ({ data }) => <Mono>{data}</Mono> },
  {
    header: 'TTL',
    tight: true,
    cell: ({ ttlSeconds }) => ttlSeconds !== undefined && <Dim>{formatDuration(ttlSeconds)}</Dim>,
  },
];

const search = <SearchBox size="xs" label="Search records" placeholder="Name or data" />;

function Source({ record: { source, owner } }: { record: ServedRecord }): ReactNode {
  return (
    <Group gap="2px 8px">
      <StateBadge look={sources[source]} />
      <AddressLink>{owner?.address}</AddressLink>
      <Mono>{owner?.mac}</Mono>
    </Group>
  );
}

export function ServedRecords({ zone }: { zone: string }): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<ServedRecord>('leases', path`/zones/${zone}/served-records`, { q });
  return (
    <Panel title="What the zone answers now" actions={search}>
      <PagedTable
        label="Served records"
        paged={paged}
        empty={<NoMatches />}
        columns={[
          { header: 'Name', cell: ({ name }) => <Plain>{name}</Plain> },
          ...recordColumns,
          { header: 'Comes from', tight: true, cell: (record) => <Source record={record} /> },
        ]}
      />
    </Panel>
  );
}

export function HandMadeRecords({ zone, onEdit }: { zone: string; onEdit: (id: string) => void }): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<ZoneRecord>('config', path`/zones/${zone}/records`, { q });
  const none = (
    <Empty title="No hand-made records">
      Add one for whatever has no lease: a server, an alias, a mail exchanger. No device can take its name.
    </Empty>
  );
  return (
    <Panel title="Records that you have made" actions={search}>
      <PagedTable
        label="Hand-made records"
        paged={paged}
        rowKey={recordKey}
        empty={q ? <NoMatches /> : none}
        columns={[
          {
            header: 'Name',
            cell: (record) => <EditLink onClick={() => onEdit(recordKey(record))}>{record.name}</EditLink>,
          },
          ...recordColumns,
          { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
        ]}
      />
    </Panel>
  );
}
