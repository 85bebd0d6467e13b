import type { ImportResult } from '@leasehold/contract';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ChangeList } from '../changes/change-list.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Facts } from '../ui/facts.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Dim, Mono } from '../ui/values.tsx';
import { counted, formatNumber } from '../ui/wording.ts';

type Note = ImportResult['notes'][number];

const levels: Record<Note['level'], StateLook> = {
  error: { label: 'Error', color: 'red' },
  skipped: { label: 'Left out', color: 'yellow' },
  changed: { label: 'Differs', color: 'blue' },
  info: { label: 'Note', color: 'gray' },
};

const noteColumns: Column<Note>[] = [
  { header: 'Kind', tight: true, width: 90, cell: ({ level }) => <StateBadge look={levels[level]} /> },
  { header: 'Where', tight: true, width: 200, cell: ({ file, line }) => <Mono>{`${file}:${line}`}</Mono> },
  {
    header: 'What and why',
    cell: ({ message, count }) => (
      <span className="value">
        {message} {count > 1 && <Dim>and {counted(count - 1, 'more line')}</Dim>}
      </span>
    ),
  },
];

export function ImportFacts({ result }: { result: ImportResult }): ReactNode {
  const { files, summary, leases, dynamicNames, warnings } = result;
  const counts = [
    `${formatNumber(leases.added)} new`,
    leases.unchanged > 0 && `${formatNumber(leases.unchanged)} here already`,
    leases.inUse > 0 && `${formatNumber(leases.inUse)} left out, since another device has the address here`,
  ];
  return (
    <Facts
      facts={[
        ['Files', files.map(({ name, format }) => `${name} (${format})`).join(', ')],
        ['Settings', summary],
        ['Leases', counts.filter(Boolean).join(', ')],
        ['Names of clients', dynamicNames > 0 && `${formatNumber(dynamicNames)} from zone files`],
        [
          'To do',
          warnings.length > 0 &&
            warnings.slice(0, 10).map(({ field, message }) => (
              <div key={field}>
                <Mono>{field}</Mono>: {message}
              </div>
            )),
        ],
      ]}
    />
  );
}

function Rest({ shown, total }: { shown: number; total: number }): ReactNode {
  return (
    shown < total && (
      <Text size="sm" c="dimmed" p="md">
        And {formatNumber(total - shown)} more. The command leasehold import prints them all.
      </Text>
    )
  );
}

export function ImportDetails({
  result: { notes, noteCount, changes, changeCount },
}: {
  result: ImportResult;
}): ReactNode {
  return (
    <>
      {notes.length > 0 && (
        <Panel
          title="Not carried over as it stands"
          description="Every statement is either in the result or listed here."
        >
          <DataTable label="Notes" rows={notes} columns={noteColumns} />
          <Rest shown={notes.length} total={noteCount} />
        </Panel>
      )}
      {changes.length > 0 && (
        <Panel title="Changes to the settings">
          <ChangeList changes={changes} />
          <Rest shown={changes.length} total={changeCount} />
        </Panel>
      )}
    </>
  );
}
