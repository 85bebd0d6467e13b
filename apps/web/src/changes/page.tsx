import type { Revision } from '@leasehold/contract';
import { Group } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { usePaged } from '../api/use-paged.ts';
import type { Column } from '../ui/data-table.tsx';
import { NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { Plain } from '../ui/values.tsx';

const columns: Column<Revision>[] = [
  { header: 'Revision', width: 90, cell: ({ revision }) => String(revision) },
  {
    header: 'What changed',
    cell: ({ revision, summary }) => (
      <Link to="/changes/$revision" params={{ revision: String(revision) }} className="link">
        <Plain>{summary}</Plain>
      </Link>
    ),
  },
  { header: 'By', cell: ({ by }) => <Plain>{by}</Plain> },
  { header: 'When', width: 200, cell: ({ at }) => <ExactTime at={at} /> },
];

export default function ChangesPage(): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<Revision>('config', '/config/revisions', { q });
  return (
    <Page
      title="Changes"
      description="Every change of the configuration. Open one to see it, to undo it, or to go back to it."
    >
      <Group>
        <SearchBox label="Search changes" placeholder="What or who" />
      </Group>
      <Panel>
        <PagedTable
          label="Changes"
          paged={paged}
          columns={columns}
          rowKey={({ revision }) => String(revision)}
          empty={<NoMatches />}
        />
      </Panel>
    </Page>
  );
}
