import { recordKey, type ServedRecord, type ZoneRecord } from '@leasehold/contract';
import { Button, Group, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { path, send } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import type { Column } from '../ui/data-table.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { AddressLink, Dim, EditLink, Mono, NameLink, Plain } from '../ui/values.tsx';

const sources: Record<ServedRecord['source'], StateLook> = {
  lease: { label: 'Lease', color: 'green' },
  'hand-made': { label: 'Hand-made', color: 'blue' },
  'address-record': { label: 'Address record', color: 'blue' },
  automatic: { label: 'Automatic', color: 'gray' },
  update: { label: 'Signed update', color: 'yellow' },
};

const recordColumns: Column<Pick<ZoneRecord, 'type' | 'data' | 'ttlSeconds'>>[] = [
  { header: 'Type', width: 80, cell: ({ type }) => type },
  {
    header: 'Data',
    cell: ({ data }) => (
      <div style={{ maxWidth: '50ch' }}>
        <Mono>{data}</Mono>
      </div>
    ),
  },
  {
    header: 'TTL',
    tight: true,
    cell: ({ ttlSeconds }) => ttlSeconds !== undefined && <Dim>{formatDuration(ttlSeconds)}</Dim>,
  },
];

const search = <SearchBox size="xs" label="Search records" placeholder="Name or data" />;

/** A wildcard, or a name with escapes, has no page. */
function Name({ record: { name, source } }: { record: ServedRecord }): ReactNode {
  return source === 'update' && /^[\w.-]+$/.test(name) ? <NameLink>{name}</NameLink> : <Plain>{name}</Plain>;
}

function DeleteDialog({
  zone,
  record,
  onClose,
}: {
  zone: string;
  record: ServedRecord;
  onClose: () => void;
}): ReactNode {
  const { name, type, data } = record;
  const route = `${path`/zones/${zone}/updated-records/${name}`}?${new URLSearchParams({ type, data }).toString()}`;
  return (
    <ActionDialog
      title="Delete this record?"
      confirm="Delete record"
      danger
      run={() => send('DELETE', route)}
      onClose={onClose}
    >
      <Mono>{`${name} ${type} ${data}`}</Mono>
      <Text size="sm">It is no longer served. Whoever sent it can add it again, as long as their key is granted.</Text>
    </ActionDialog>
  );
}

function Source({ record, onDelete }: { record: ServedRecord; onDelete: () => void }): ReactNode {
  const { source, owner, fromZone } = record;
  const isAdmin = useHasRole('admin');
  return (
    <Group gap="2px 8px">
      <StateBadge look={owner?.isStaticHost ? { label: 'Static host', color: 'blue' } : sources[source]} />
      {fromZone !== undefined && (
        <Link to="/zones/$name" params={{ name: fromZone }} className="link">
          {fromZone}
        </Link>
      )}
      <AddressLink>{owner?.address}</AddressLink>
      <Mono>{owner?.mac}</Mono>
      {source === 'update' && isAdmin && (
        <Button variant="default" size="compact-xs" onClick={onDelete}>
          Delete
        </Button>
      )}
    </Group>
  );
}

export function ServedRecords({ zone }: { zone: string }): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<ServedRecord>('leases', path`/zones/${zone}/served-records`, { q });
  const [deleting, setDeleting] = useState<ServedRecord>();
  return (
    <Panel title="What the zone answers now" actions={search}>
      <PagedTable
        label="Served records"
        paged={paged}
        empty={<NoMatches />}
        columns={[
          { header: 'Name', cell: (record) => <Name record={record} /> },
          ...recordColumns,
          {
            header: 'Comes from',
            tight: true,
            cell: (record) => <Source record={record} onDelete={() => setDeleting(record)} />,
          },
        ]}
      />
      {deleting && <DeleteDialog zone={zone} record={deleting} onClose={() => setDeleting(undefined)} />}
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
          { header: 'PTR', tight: true, cell: ({ ptr }) => ptr && <Dim>Yes</Dim> },
          { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
        ]}
      />
    </Panel>
  );
}
