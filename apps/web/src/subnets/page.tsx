import type { Subnet } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { Link, useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { useConfig, useStatus } from '../api/queries.ts';
import { AddButton } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, Mono, Plain, SubnetLink } from '../ui/values.tsx';
import { formatNumber } from '../ui/wording.ts';
import { NoSubnets } from './no-subnets.tsx';
import { SubnetEditor } from './subnet-editor.tsx';
import { UsageBar } from './usage-bar.tsx';

function SubnetTable(): ReactNode {
  const config = useConfig();
  const usage = useStatus().data?.pools ?? [];
  const [{ q = '' }] = useFilters();
  const rows = config.subnets.filter(({ name, cidr, comment = '', sharedNetwork = '' }) =>
    [name, cidr, comment, sharedNetwork].some((text) => text.toLowerCase().includes(q.toLowerCase())),
  );
  const columns: Column<Subnet>[] = [
    { header: 'Name', cell: ({ name }) => <SubnetLink>{name}</SubnetLink> },
    { header: 'Network', tight: true, cell: ({ cidr }) => <Mono>{cidr}</Mono> },
    { header: 'Domain', cell: ({ naming }) => <Plain>{naming?.domain ?? config.naming?.domain}</Plain> },
    { header: 'Pools', cell: ({ pools = [] }) => pools.length },
    { header: 'Reservations', cell: ({ reservations = [] }) => formatNumber(reservations.length) },
    { header: 'Comment', from: 'lg', cell: ({ comment }) => <Dim>{comment}</Dim> },
    {
      header: 'In use',
      width: '22%',
      cell: ({ name }) => <UsageBar pools={usage.filter(({ subnet }) => subnet === name)} />,
    },
  ];
  return (
    <>
      <div>
        <SearchBox label="Search subnets" placeholder="Name or network" />
      </div>
      <Panel>
        {rows.length === 0 ? (
          <NoMatches />
        ) : (
          <DataTable label="Subnets" rows={rows} columns={columns} rowKey={({ name }) => name} />
        )}
      </Panel>
    </>
  );
}

export default function SubnetsPage(): ReactNode {
  const hasSubnets = useConfig().subnets.length > 0;
  const isAdmin = useHasRole('admin');
  const navigate = useNavigate();
  const [adding, setAdding] = useState(false);
  return (
    <Page
      title="Subnets"
      description="The networks that are served, directly or through a relay."
      actions={
        isAdmin && (
          <>
            {hasSubnets && (
              <Button component={Link} to="/start" variant="default">
                Set up an interface
              </Button>
            )}
            <AddButton primary onClick={() => setAdding(true)}>
              Add subnet
            </AddButton>
          </>
        )
      }
    >
      {hasSubnets ? <SubnetTable /> : <NoSubnets />}
      {adding && (
        <SubnetEditor
          target={{ blank: {} }}
          onClose={() => setAdding(false)}
          onDone={(saved) => void (saved && navigate({ to: '/subnets/$name', params: { name: saved.name } }))}
        />
      )}
    </Page>
  );
}
