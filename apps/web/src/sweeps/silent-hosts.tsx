import { DEFAULT_SILENT_DAYS, type SilentHost, type Subnet } from '@leasehold/contract';
import { Title } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ReservationEditor } from '../subnets/reservation-editor.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, EditLink, Mono, Plain } from '../ui/values.tsx';

/** It is shown only when there are some. */
export function SilentHosts({ subnet }: { subnet: Subnet }): ReactNode {
  const paged = usePaged<SilentHost>('config', path`/subnets/${subnet.name}/silent-hosts`, {}, { limit: 25 });
  const [id, edit] = useState<string>();
  return (
    <>
      {(paged.query.isError || Boolean(paged.query.data?.total)) && (
        <>
          <Title order={3} fz="sm" px="md" py="xs">
            Static hosts that have been silent for {DEFAULT_SILENT_DAYS} days or more
          </Title>
          <PagedTable
            label="Silent static hosts"
            paged={paged}
            rowKey={({ address }) => address}
            empty={null}
            columns={[
              {
                header: 'Address',
                tight: true,
                cell: ({ address }) => (
                  <EditLink onClick={() => edit(address)}>
                    <Mono>{address}</Mono>
                  </EditLink>
                ),
              },
              { header: 'Host name', cell: ({ hostname }) => <Plain>{hostname}</Plain> },
              {
                header: 'Last seen',
                cell: ({ lastSeenAt }) => (lastSeenAt ? <RelativeTime at={lastSeenAt} /> : <Dim>Never</Dim>),
              },
              { header: 'First missed', cell: ({ silentSince }) => <RelativeTime at={silentSince} /> },
              { header: 'Last asked', cell: ({ askedAt }) => <RelativeTime at={askedAt} /> },
            ]}
          />
        </>
      )}
      {id && <ReservationEditor subnet={subnet} target={{ id }} onClose={() => edit(undefined)} />}
    </>
  );
}
