import type { Subnet, SweepStatus } from '@leasehold/contract';
import { Box } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useRef } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { get, path } from '../api/client.ts';
import { useStatus } from '../api/queries.ts';
import { queryClient } from '../api/query-client.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { SilentHosts } from './silent-hosts.tsx';
import { SweepButton, useSweepAction } from './sweep-button.tsx';
import { SweepState } from './sweep-state.tsx';
import { UnknownDevices } from './unknown-devices.tsx';

/** Events tell of progress too. This is for when they do not come through. */
const POLL_MS = 2000;

/** Whatever the page shows of the subnet's addresses is stale once a sweep has ended. */
function useRefreshAtEnd(subnet: string, status: SweepStatus | undefined): void {
  const ending = status && (status.latest?.endedAt ?? null);
  const known = useRef(ending);
  useEffect(() => {
    const hasEnded = known.current !== undefined && Boolean(ending) && ending !== known.current;
    known.current = ending;
    if (!hasEnded) return;
    const routes = path`/subnets/${subnet}/`;
    void queryClient.invalidateQueries({ predicate: ({ queryKey }) => String(queryKey[1]).startsWith(routes) });
  }, [subnet, ending]);
}

function Ipv4Sweep({ subnet }: { subnet: Subnet }): ReactNode {
  const route = path`/subnets/${subnet.name}/sweep`;
  const status = useQuery({
    queryKey: ['status', route],
    queryFn: ({ signal }) => get<SweepStatus>(route, signal),
    refetchInterval: ({ state }) => state.data?.latest?.state === 'running' && POLL_MS,
  });
  const action = useSweepAction(route);
  const isDemo = useStatus().data?.demo ?? false;
  const maySweep = useHasRole('operator') && !isDemo;
  const latest = status.data?.latest;
  useRefreshAtEnd(subnet.name, status.data);

  return (
    <Panel
      title="Sweep"
      description="Asks each address whether a device is there, to find those that nothing accounts for."
      actions={maySweep && <SweepButton subnet={subnet} isRunning={latest?.state === 'running'} action={action} />}
    >
      <Loaded query={status}>
        {(loaded) => (
          <Box p="md">
            <SweepState status={loaded} isDemo={isDemo} refusal={action.error} />
          </Box>
        )}
      </Loaded>
      <UnknownDevices subnet={subnet} saysNone={latest?.state === 'finished' && latest.warnings.length === 0} />
      <SilentHosts subnet={subnet} />
    </Panel>
  );
}

/** An IPv6 subnet cannot be swept, and has none. */
export function SweepPanel({ subnet }: { subnet: Subnet }): ReactNode {
  return subnet.cidr.includes(':') ? null : <Ipv4Sweep key={subnet.cidr} subnet={subnet} />;
}
