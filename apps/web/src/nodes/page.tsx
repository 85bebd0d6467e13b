import type { Cluster } from '@leasehold/contract';
import { IconTopologyRing2 } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useCluster } from '../api/queries.ts';
import { Empty } from '../ui/empty.tsx';
import { Failure, Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { Mono } from '../ui/values.tsx';
import { NodeSettingsPanel } from './node-settings.tsx';
import { Roster } from './roster.tsx';

const POLL_MS = 1000;

function Nodes({ cluster }: { cluster: Cluster }): ReactNode {
  return (
    <>
      <Roster cluster={cluster} />
      {cluster.database === 'sqlite' && (
        <Panel>
          <Empty icon={IconTopologyRing2} title="No standby">
            To survive the loss of this machine, put the site in PostgreSQL with <Mono>leasehold move</Mono>, and start
            two or more nodes with its <Mono>--database-url</Mono>.
          </Empty>
        </Panel>
      )}
      <NodeSettingsPanel cluster={cluster} />
    </>
  );
}

export default function NodesPage(): ReactNode {
  const query = useCluster(POLL_MS);
  // Roles that were true before the database went away would mislead.
  const failure = query.error;
  return (
    <Page
      title="Nodes"
      description="The active node answers DHCP and publishes names. Every node answers DNS and serves this console."
    >
      {failure ? (
        <Failure error={failure} />
      ) : (
        <Loaded query={query}>{(cluster) => <Nodes cluster={cluster} />}</Loaded>
      )}
    </Page>
  );
}
