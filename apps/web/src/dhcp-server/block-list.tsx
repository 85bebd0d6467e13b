import type { BlockedClient } from '@leasehold/contract';
import { IconBan } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { usePaged } from '../api/use-paged.ts';
import { EntryDrawer, type Target } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { CommentField, TextField } from '../forms/inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { EditLink, Mono, Plain } from '../ui/values.tsx';

function BlockFields({ client }: { client: Field<BlockedClient> }): ReactNode {
  return (
    <>
      <TextField field={client.at('mac')} label="MAC" description="In any spelling." data-autofocus />
      <CommentField field={client.at('comment')} />
    </>
  );
}

export function BlockList(): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<BlockedClient>('config', '/blocked-clients', { q });
  const [target, setTarget] = useState<Target<BlockedClient>>();
  const none = (
    <Empty icon={IconBan} title="No device is blocked">
      A blocked device gets no lease. It can still give itself an address, so this is no substitute for access control
      on the switch.
    </Empty>
  );
  return (
    <Panel
      title="Blocked devices"
      actions={
        <>
          <SearchBox size="xs" label="Search blocked devices" placeholder="MAC or comment" />
          <AddButton onClick={() => setTarget({ blank: {} })}>Block a device</AddButton>
        </>
      }
    >
      <PagedTable
        label="Blocked devices"
        paged={paged}
        rowKey={({ mac }) => mac}
        empty={q ? <NoMatches /> : none}
        columns={[
          {
            header: 'MAC',
            width: 220,
            cell: ({ mac }) => (
              <EditLink onClick={() => setTarget({ id: mac })}>
                <Mono>{mac}</Mono>
              </EditLink>
            ),
          },
          { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
        ]}
      />
      {target && (
        <EntryDrawer
          list="/blocked-clients"
          noun="Blocked device"
          deleting="The device is served again the next time that it asks."
          target={target}
          onClose={() => setTarget(undefined)}
          tabs={(client) => [{ label: 'Device', content: <BlockFields client={client} /> }]}
        />
      )}
    </Panel>
  );
}
