import type { Exchange, Lease, Tenure } from '@leasehold/contract';
import { Link, useParams } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { EXCHANGE_POLL_MS, exchangeColumns } from '../activity/exchange-columns.tsx';
import { AddressUses } from '../addresses/address-uses.tsx';
import { ClashWarning } from '../addresses/clash-warning.tsx';
import { hasStatus, path } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import { tenureColumns } from '../history/tenure-columns.tsx';
import { Empty } from '../ui/empty.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { LeaseActions } from './lease-actions.tsx';
import { LeaseFacts } from './lease-facts.tsx';
import { LeaseOptions } from './lease-options.tsx';
import { leaseStates } from './lease-words.ts';
import { OtherLeases } from './other-leases.tsx';

function RecentExchanges({ mac }: { mac: string }): ReactNode {
  const paged = usePaged<Exchange>('on-request', '/exchanges', { mac }, { limit: 10, pollMs: EXCHANGE_POLL_MS });
  return (
    <Panel title="Recent exchanges">
      <PagedTable
        label="Recent exchanges"
        paged={paged}
        columns={exchangeColumns.filter(({ header }) => header !== 'Device')}
        empty={<Empty title="Nothing heard lately">Exchanges are kept for a while, and not across a restart.</Empty>}
      />
    </Panel>
  );
}

function AddressHistory({ address, mac }: { address: string; mac: string | null | undefined }): ReactNode {
  const paged = usePaged<Tenure>('leases', '/history', { address }, { limit: 10 });
  const elsewhere = mac && (
    <Link to="/history" search={{ q: mac }} className="link">
      Other addresses of this device
    </Link>
  );
  return (
    <Panel title="Who has had this address" actions={elsewhere}>
      <PagedTable
        label="History"
        paged={paged}
        columns={tenureColumns.filter(({ header }) => header !== 'Address')}
        empty={<Empty title="Nobody, within the time that history is kept" />}
      />
    </Panel>
  );
}

export default function LeasePage(): ReactNode {
  const { address } = useParams({ from: '/app/leases/$address' });
  const query = useResource<Lease>('leases', path`/leases/${address}`);
  const isMissing = hasStatus(query.error, 404);
  const lease = isMissing ? undefined : query.data;
  const hasEnded = lease !== undefined && lease.state !== 'active' && lease.state !== 'declined';
  return (
    <Page
      title={lease?.prefixLength ? `${address}/${lease.prefixLength}` : address}
      parent={
        <Link to="/leases" className="link">
          Leases
        </Link>
      }
      badges={lease && <StateBadge look={leaseStates[lease.state]} />}
      actions={lease && <LeaseActions lease={lease} />}
    >
      {(isMissing || hasEnded) && <AddressUses address={address} />}
      {lease?.state === 'active' && <ClashWarning address={address} />}
      {!isMissing && <Loaded query={query}>{(loaded) => <LeaseFacts lease={loaded} />}</Loaded>}
      {lease && <OtherLeases lease={lease} />}
      {lease?.state === 'active' && <LeaseOptions lease={lease} />}
      {lease?.mac && <RecentExchanges mac={lease.mac} />}
      <AddressHistory address={address} mac={lease?.mac} />
    </Page>
  );
}
