import type { NameEvent } from '@leasehold/contract';
import { IconTimeline } from '@tabler/icons-react';
import { Link, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ConflictList } from '../conflicts/conflict-list.tsx';
import { LIVE_STATUSES } from '../conflicts/conflict-words.ts';
import type { Column } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { ExactTime } from '../ui/time.tsx';
import { AddressLink, Mono, Plain } from '../ui/values.tsx';

const kinds: Record<NameEvent['kind'], StateLook> = {
  given: { label: 'Given', color: 'green' },
  moved: { label: 'Moved', color: 'blue' },
  removed: { label: 'Removed', color: 'gray' },
  contested: { label: 'Contested', color: 'yellow' },
  decided: { label: 'Decided', color: 'blue' },
};

const columns: Column<NameEvent>[] = [
  { header: 'When', cell: ({ at }) => <ExactTime at={at} /> },
  { header: 'Event', cell: ({ kind }) => <StateBadge look={kinds[kind]} /> },
  { header: 'Why', cell: ({ detail }) => <Plain>{detail}</Plain> },
  { header: 'Address', tight: true, cell: ({ address }) => <AddressLink>{address}</AddressLink> },
  { header: 'MAC', tight: true, cell: ({ mac }) => <Mono>{mac}</Mono> },
];

export default function NamePage(): ReactNode {
  const { fqdn } = useParams({ from: '/app/names/$fqdn' });
  const paged = usePaged<NameEvent>('leases', path`/names/${fqdn}/timeline`);
  return (
    <Page
      title={fqdn}
      parent={
        <Link to="/names" className="link">
          Names
        </Link>
      }
    >
      <ConflictList parameters={{ fqdn, status: LIVE_STATUSES }} empty={null} />
      <Panel title="Timeline" description="Who held this name and why it moved, newest first.">
        <PagedTable
          label="Timeline"
          paged={paged}
          columns={columns}
          empty={
            <Empty icon={IconTimeline} title="Nothing has happened to this name">
              No device has held it or asked for it within the time that history is kept. A name here needs its domain.
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
