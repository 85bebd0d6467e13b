import { isExternal, type Zone, type ZoneRecord, type ZoneStatus } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { IconWorld } from '@tabler/icons-react';
import { Link, useNavigate, useParams } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useConfig, useStatus } from '../api/queries.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { Empty } from '../ui/empty.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { Panel } from '../ui/panel.tsx';
import { Audit } from './audit.tsx';
import { Connection } from './connection.tsx';
import { RecordEditor } from './record-editor.tsx';
import { HandMadeRecords, ServedRecords } from './records.tsx';
import { ZoneEditor } from './zone-editor.tsx';
import { ZoneHealth } from './zone-health.tsx';

function describe(zone: Zone, status: ZoneStatus | undefined): string {
  const server = isExternal(zone) ? 'On another DNS server' : 'Served by Leasehold';
  return [server, status?.serial && `serial ${status.serial}`, zone.comment].filter(Boolean).join(' · ');
}

export default function ZonePage(): ReactNode {
  const { name } = useParams({ from: '/app/zones/$name' });
  const navigate = useNavigate();
  const zone = useConfig().zones.find((entry) => entry.name === name);
  const status = useStatus().data?.zones.find((entry) => entry.name === name);
  const [editing, setEditing] = useState(false);
  const [record, setRecord] = useState<Target<ZoneRecord>>();
  const isBuiltIn = zone !== undefined && !isExternal(zone);

  function follow(saved: Zone | undefined): void {
    if (saved === undefined) void navigate({ to: '/zones', replace: true });
    else if (saved.name !== name) void navigate({ to: '/zones/$name', params: { name: saved.name }, replace: true });
  }

  const actions = (
    <>
      <Button variant="default" onClick={() => setEditing(true)}>
        Edit zone
      </Button>
      {isBuiltIn && (
        <AddButton primary onClick={() => setRecord({ blank: { type: 'A' } })}>
          Add record
        </AddButton>
      )}
    </>
  );

  return (
    <Page
      title={name}
      parent={
        <Link to="/zones" className="link">
          Zones
        </Link>
      }
      badges={<ZoneHealth status={status} />}
      description={zone && describe(zone, status)}
      actions={zone && actions}
    >
      {zone === undefined && (
        <Panel>
          <Empty icon={IconWorld} title="There is no such zone">
            It may have been renamed or deleted.
          </Empty>
        </Panel>
      )}
      {isBuiltIn && (
        <PageTabs
          tabs={[
            { id: 'served', label: 'All records', content: <ServedRecords zone={name} /> },
            {
              id: 'hand-made',
              label: 'Hand-made',
              content: <HandMadeRecords zone={name} onEdit={(id) => setRecord({ id })} />,
            },
          ]}
        />
      )}
      {zone && !isBuiltIn && (
        <>
          <Connection zone={zone} status={status} />
          <Audit zone={name} />
        </>
      )}
      {editing && <ZoneEditor target={{ id: name }} onClose={() => setEditing(false)} onDone={follow} />}
      {record && <RecordEditor zone={name} target={record} onClose={() => setRecord(undefined)} />}
    </Page>
  );
}
