import { isExternal, type Zone } from '@leasehold/contract';
import { IconWorld } from '@tabler/icons-react';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useConfig, useStatus } from '../api/queries.ts';
import { AddButton } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, Mono } from '../ui/values.tsx';
import { formatNumber } from '../ui/wording.ts';
import { ZoneEditor } from './zone-editor.tsx';
import { ZoneHealth, ZoneLink } from './zone-health.tsx';

export default function ZonesPage(): ReactNode {
  const { zones } = useConfig();
  const statuses = new Map(useStatus().data?.zones.map((status) => [status.name, status]));
  const navigate = useNavigate();
  const [adding, setAdding] = useState(false);

  const columns: Column<Zone>[] = [
    { header: 'Zone', cell: ({ name }) => <ZoneLink name={name} /> },
    { header: 'Served by', cell: (zone) => (isExternal(zone) ? <Mono>{zone.servers?.join(', ')}</Mono> : 'Leasehold') },
    { header: 'Health', cell: ({ name }) => <ZoneHealth status={statuses.get(name)} /> },
    { header: 'Names waiting', cell: ({ name }) => formatNumber(statuses.get(name)?.pending ?? 0) },
    {
      header: 'Note',
      width: '35%',
      cell: ({ name, comment }) => {
        const status = statuses.get(name);
        const note = status?.health === 'failing' ? status.lastError : comment;
        return note && <Dim>{note}</Dim>;
      },
    },
  ];

  return (
    <Page
      title="Zones"
      description="Where names are published: here, or on a DNS server that you already run."
      actions={
        <AddButton primary onClick={() => setAdding(true)}>
          Add zone
        </AddButton>
      }
    >
      <Panel>
        {zones.length === 0 ? (
          <Empty icon={IconWorld} title="No zones, so no names are published">
            Add a zone for your domain, such as office.example, and a reverse zone for each network: 192.0.2.0/24 has
            2.0.192.in-addr.arpa.
          </Empty>
        ) : (
          <DataTable label="Zones" rows={zones} columns={columns} rowKey={({ name }) => name} />
        )}
      </Panel>
      {adding && (
        <ZoneEditor
          target={{ blank: {} }}
          onClose={() => setAdding(false)}
          onDone={(saved) => void (saved && navigate({ to: '/zones/$name', params: { name: saved.name } }))}
        />
      )}
    </Page>
  );
}
