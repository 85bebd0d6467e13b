import type { Zone, ZoneStatus, ZoneTest } from '@leasehold/contract';
import { Box, Button } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { path, send } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Facts } from '../ui/facts.tsx';
import { Failure } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Mono, Plain } from '../ui/values.tsx';
import { counted } from '../ui/wording.ts';

type ServerResult = ZoneTest['servers'][number];

const results: Record<ServerResult['result'], StateLook> = {
  ok: { label: 'Works', color: 'green' },
  'wrong-key': { label: 'Wrong key', color: 'red' },
  'wrong-clock': { label: 'Wrong clock', color: 'red' },
  'wrong-zone': { label: 'Wrong zone', color: 'red' },
  refused: { label: 'Refused', color: 'red' },
  unreachable: { label: 'No answer', color: 'red' },
  error: { label: 'Error', color: 'red' },
};

const columns: Column<ServerResult>[] = [
  { header: 'Server', tight: true, cell: ({ server }) => <Mono>{server}</Mono> },
  { header: 'Result', cell: ({ result }) => <StateBadge look={results[result]} /> },
  { header: 'Detail', cell: ({ detail }) => <Plain>{detail}</Plain> },
];

/** How updates to an external zone are going. */
export function Connection({ zone, status }: { zone: Zone; status: ZoneStatus | undefined }): ReactNode {
  const test = useMutation({
    mutationFn: () => send<ZoneTest>('POST', path`/zones/${zone.name}/test`),
    onSettled: () => refresh('status'),
  });
  const button = (
    <Button variant="default" size="xs" loading={test.isPending} onClick={() => test.mutate()}>
      Test this zone
    </Button>
  );
  return (
    <Panel title="Updates" actions={button}>
      <Box p="md">
        <Facts
          facts={[
            ['Servers', <Mono key="servers">{zone.servers?.join(', ')}</Mono>],
            ['Signed with', zone.key ?? 'No key'],
            ['Waiting', status && (status.pending === 0 ? 'Nothing' : counted(status.pending, 'name'))],
            ['Last success', status?.lastSuccess && <RelativeTime at={status.lastSuccess} />],
            ['Last error', status?.lastError],
          ]}
        />
      </Box>
      {test.error && <Failure error={test.error} />}
      {test.data && <DataTable label="Test results" rows={test.data.servers} columns={columns} />}
    </Panel>
  );
}
