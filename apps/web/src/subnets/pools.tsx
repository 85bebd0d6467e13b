import type { Pool, Subnet } from '@leasehold/contract';
import { Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { useStatus } from '../api/queries.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { LevelSummary } from '../levels/level-summary.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, EditLink, Mono, Plain, Tags } from '../ui/values.tsx';
import { PoolEditor } from './pool-editor.tsx';
import { UsageBar } from './usage-bar.tsx';

function Audience({ pool: { classes = [], denyClasses = [], knownClientsOnly } }: { pool: Pool }): ReactNode {
  return (
    <Group gap={4}>
      {knownClientsOnly ? 'Known devices' : classes.length === 0 && 'Any device'}
      <Tags values={classes} />
      {denyClasses.length > 0 && <Dim>except</Dim>}
      <Tags values={denyClasses} color="red" />
    </Group>
  );
}

export function Pools({ subnet }: { subnet: Subnet }): ReactNode {
  const usage = useStatus().data?.pools ?? [];
  const [target, setTarget] = useState<Target<Pool>>();
  const isAdmin = useHasRole('admin');
  const { pools = [] } = subnet;
  return (
    <Panel title="Pools" actions={isAdmin && <AddButton onClick={() => setTarget({ blank: {} })}>Add pool</AddButton>}>
      {pools.length === 0 ? (
        <Empty title="No pools">
          A pool is a range of addresses to give out. Without one, only devices with a reserved address are served.
        </Empty>
      ) : (
        <DataTable
          label="Pools"
          rows={pools}
          rowKey={({ range }) => range}
          columns={[
            {
              header: 'Range',
              cell: ({ range, delegatedLength }) => (
                <EditLink onClick={() => setTarget({ id: range })}>
                  <Mono>{delegatedLength ? `${range} in /${delegatedLength}s` : range}</Mono>
                </EditLink>
              ),
            },
            { header: 'Serves', cell: (pool) => <Audience pool={pool} /> },
            { header: 'Sets', cell: (pool) => <LevelSummary settings={pool} /> },
            { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
            {
              header: 'In use',
              width: '24%',
              cell: ({ range }) => <UsageBar pools={usage.filter((pool) => pool.range === range)} />,
            },
          ]}
        />
      )}
      {target && <PoolEditor subnet={subnet} target={target} onClose={() => setTarget(undefined)} />}
    </Panel>
  );
}
