import { Button, Code } from '@mantine/core';
import { IconSitemap } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';

export function NoSubnets(): ReactNode {
  const isAdmin = useHasRole('admin');
  return (
    <Panel>
      <Empty
        icon={IconSitemap}
        title="No network is served yet"
        action={
          isAdmin && (
            <Button component={Link} to="/start">
              Set up a network
            </Button>
          )
        }
      >
        Choose an interface, and the guide proposes its subnet, a pool and DNS zones. To look around first with
        simulated devices, run <Code>leasehold demo</Code>.
      </Empty>
    </Panel>
  );
}
