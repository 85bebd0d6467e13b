import type { Session } from '@leasehold/contract';
import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import type { Column } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { Empty } from '../ui/empty.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, Mono, Plain } from '../ui/values.tsx';

const columns: Column<Session>[] = [
  { header: 'User', cell: ({ username }) => <Plain>{username}</Plain> },
  { header: 'From', tight: true, cell: ({ address }) => <Mono>{address}</Mono> },
  { header: 'Browser', from: 'lg', cell: ({ userAgent }) => <Dim>{userAgent}</Dim> },
  { header: 'Last seen', cell: ({ lastSeenAt }) => <RelativeTime at={lastSeenAt} /> },
  { header: 'Ends', cell: ({ expiresAt }) => <RelativeTime at={expiresAt} /> },
  {
    header: 'Actions',
    width: 100,
    cell: ({ id, username, current }) =>
      current ? (
        <Badge color="gray">This one</Badge>
      ) : (
        <DeleteButton route={path`/sessions/${id}`} verb="End" what={`the session of ${username}`}>
          That browser is signed out at once.
        </DeleteButton>
      ),
  },
];

export function Sessions(): ReactNode {
  const paged = usePaged<Session>('operation', '/sessions');
  return (
    <Panel title="Sessions">
      <PagedTable
        label="Sessions"
        paged={paged}
        columns={columns}
        rowKey={({ id }) => id}
        empty={<Empty title="Nobody is signed in" />}
      />
    </Panel>
  );
}
