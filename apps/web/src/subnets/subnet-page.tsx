import type { Subnet } from '@leasehold/contract';
import { Button } from '@mantine/core';
import { IconSitemap } from '@tabler/icons-react';
import { Link, useNavigate, useParams } from '@tanstack/react-router';
import { lazy, type ReactNode, Suspense, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { SubnetAddresses } from '../addresses/subnet-addresses.tsx';
import { useConfig } from '../api/queries.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { SweepPanel } from '../sweeps/sweep-panel.tsx';
import { Empty } from '../ui/empty.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Pools } from './pools.tsx';
import { Reservations } from './reservations.tsx';
import { SubnetEditor } from './subnet-editor.tsx';
import { SubnetSummary } from './subnet-summary.tsx';

const PoolTrends = lazy(() => import('./pool-trends.tsx'));

function describe({ cidr, sharedNetwork, exclusions = [], comment }: Subnet): string {
  const excluding = exclusions.length > 0 && `excluding ${exclusions.join(', ')}`;
  return [cidr, excluding, sharedNetwork && `on the link ${sharedNetwork}`, comment].filter(Boolean).join(' · ');
}

export default function SubnetPage(): ReactNode {
  const { name } = useParams({ from: '/app/subnets/$name' });
  const navigate = useNavigate();
  const config = useConfig();
  const isAdmin = useHasRole('admin');
  const subnet = config.subnets.find((entry) => entry.name === name);
  const [target, setTarget] = useState<Target<Subnet>>();

  function follow(saved: Subnet | undefined): void {
    if (saved === undefined) void navigate({ to: '/subnets', replace: true });
    else if (saved.name !== name) void navigate({ to: '/subnets/$name', params: { name: saved.name }, replace: true });
  }

  const actions = (
    <>
      <Button variant="default" renderRoot={(props) => <Link {...props} to="/leases" search={{ subnet: name }} />}>
        Show leases
      </Button>
      <Button onClick={() => setTarget({ id: name })}>{isAdmin ? 'Edit subnet' : 'Show settings'}</Button>
    </>
  );

  return (
    <Page
      title={name}
      parent={
        <Link to="/subnets" className="link">
          Subnets
        </Link>
      }
      description={subnet && describe(subnet)}
      actions={subnet && actions}
    >
      {subnet ? (
        <>
          <SubnetSummary subnet={subnet} config={config} onEdit={(tab) => setTarget({ id: name, tab })} />
          <SubnetAddresses subnet={subnet} />
          <SweepPanel subnet={subnet} />
          <Pools subnet={subnet} />
          <Suspense>{subnet.pools?.length ? <PoolTrends subnet={subnet} /> : null}</Suspense>
          <Reservations subnet={subnet} />
        </>
      ) : (
        <Panel>
          <Empty icon={IconSitemap} title="There is no such subnet">
            It may have been renamed or deleted.
          </Empty>
        </Panel>
      )}
      {target && <SubnetEditor target={target} onClose={() => setTarget(undefined)} onDone={follow} />}
    </Page>
  );
}
