import type { EmptiedCache, ForwarderStatus, ForwardingStatus } from '@leasehold/contract';
import { Button, Stack, Text } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import { lazy, type ReactNode, Suspense } from 'react';
import { useSession } from '../access/session.ts';
import { get, send } from '../api/client.ts';
import { formatMs } from '../lookup/answer-words.ts';
import { announce } from '../ui/announce.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Failure, Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Mono, Plain } from '../ui/values.tsx';
import { counted, formatNumber, sentence } from '../ui/wording.ts';

const QueryTrends = lazy(() => import('./query-trends.tsx'));
const POLL_MS = 5000;

const healthLooks: Record<ForwarderStatus['health'], StateLook> = {
  ok: { label: 'Answering', color: 'green' },
  failing: { label: 'Failing', color: 'red' },
  untried: { label: 'Not asked yet', color: 'gray' },
};

function Health({ forwarder: { health, lastError } }: { forwarder: ForwarderStatus }): ReactNode {
  return (
    <div>
      <StateBadge look={healthLooks[health]} />
      {health === 'failing' && lastError && (
        <Text size="xs" c="dimmed" className="value">
          {sentence(lastError)}
        </Text>
      )}
    </div>
  );
}

const columns: readonly Column<ForwarderStatus>[] = [
  { header: 'Server', cell: ({ address }) => <Mono>{address}</Mono> },
  {
    header: 'Asked about',
    cell: ({ domains }) => <Plain>{domains.map((name) => (name === '.' ? 'All other names' : name)).join(', ')}</Plain>,
  },
  { header: 'Health', cell: (forwarder) => <Health forwarder={forwarder} /> },
  { header: 'Speed', cell: ({ roundTripMs }) => roundTripMs !== null && formatMs(roundTripMs), tight: true },
  { header: 'Queries', cell: ({ queries }) => formatNumber(queries) },
  { header: 'Unanswered', cell: ({ failures }) => formatNumber(failures) },
  { header: 'Last answer', cell: ({ lastSuccess }) => lastSuccess && <RelativeTime at={lastSuccess} /> },
];

function Cache({ cache, onEmptied }: { cache: ForwardingStatus['cache']; onEmptied: () => unknown }): ReactNode {
  const mayEmpty = useSession().data?.role !== 'viewer';
  const emptying = useMutation({
    mutationFn: () => send<EmptiedCache>('DELETE', '/dns/cache'),
    onSuccess: async ({ removed }) => {
      await onEmptied();
      announce(`Removed ${counted(removed, 'answer')} from the cache`);
    },
  });
  const button = (
    <Button variant="default" size="xs" loading={emptying.isPending} onClick={() => emptying.mutate()}>
      Empty the cache
    </Button>
  );
  return (
    <Panel title="Cache" padded actions={mayEmpty && button}>
      <Text size="sm">
        It holds {counted(cache.entries, 'answer')}, in {formatNumber(Math.ceil(cache.bytes / 1000))} kB. Devices have
        caches of their own, which emptying this one does not reach.
      </Text>
      {emptying.error && <Failure error={emptying.error} />}
    </Panel>
  );
}

export function Forwarding(): ReactNode {
  const query = useQuery({
    queryKey: ['on-request', '/dns/status'],
    queryFn: ({ signal }) => get<ForwardingStatus>('/dns/status', signal),
    refetchInterval: POLL_MS,
  });
  return (
    <Stack>
      <Panel title="Forwarders" description="As this node has found them since it started.">
        <Loaded query={query}>
          {({ forwarders }) =>
            forwarders.length === 0 ? (
              <Empty title="No forwarders">Only the built-in zones are answered. Add a forwarder under Settings.</Empty>
            ) : (
              <DataTable label="Forwarders" rows={forwarders} columns={columns} />
            )
          }
        </Loaded>
      </Panel>
      {query.data && <Cache cache={query.data.cache} onEmptied={query.refetch} />}
      <Suspense>
        <QueryTrends />
      </Suspense>
    </Stack>
  );
}
