import type { AuditEntry } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { usePaged } from '../api/use-paged.ts';
import type { Column } from '../ui/data-table.tsx';
import { NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { ExactTime } from '../ui/time.tsx';
import { Dim, Mono, Plain } from '../ui/values.tsx';

const columns: Column<AuditEntry>[] = [
  { header: 'When', width: 200, cell: ({ at }) => <ExactTime at={at} /> },
  { header: 'Who', cell: ({ by }) => <Plain>{by}</Plain> },
  { header: 'What', cell: ({ detail }) => <Plain>{detail}</Plain> },
  { header: 'Route', from: 'lg', cell: ({ target }) => <Dim>{target}</Dim> },
  { header: 'From', tight: true, cell: ({ address }) => <Mono>{address}</Mono> },
];

export function AuditLog(): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<AuditEntry>('operation', '/audit-log', { q }, { pollMs: 10_000 });
  return (
    <Panel
      title="Who changed what"
      actions={<SearchBox size="xs" label="Search the audit log" placeholder="Who or what" />}
    >
      <PagedTable label="Audit log" paged={paged} columns={columns} rowKey={({ id }) => id} empty={<NoMatches />} />
    </Panel>
  );
}
