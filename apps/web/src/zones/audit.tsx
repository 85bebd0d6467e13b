import type { Drift, ZoneAudit } from '@leasehold/contract';
import { Alert, Button, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { path, send } from '../api/client.ts';
import { useResource } from '../api/queries.ts';
import { refresh } from '../api/query-client.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Failure, Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { NameLink, Plain } from '../ui/values.tsx';
import { counted, formatNumber, sentence } from '../ui/wording.ts';

const kinds: Record<Drift['kind'], StateLook> = {
  missing: { label: 'Missing', color: 'yellow' },
  different: { label: 'Changed', color: 'yellow' },
  moved: { label: 'Moved', color: 'blue' },
  taken: { label: 'Taken', color: 'red' },
  'unknown-owner': { label: 'Not ours', color: 'gray' },
};

const columns: Column<Drift>[] = [
  { header: 'Name', cell: ({ name }) => <NameLink>{name}</NameLink> },
  { header: 'Found', cell: ({ kind }) => <StateBadge look={kinds[kind]} /> },
  { header: 'Detail', cell: ({ detail }) => <Plain>{detail}</Plain> },
];

function Findings({
  audit: { at, method, checked, restored, error, drift, driftTotal },
}: {
  audit: ZoneAudit;
}): ReactNode {
  return (
    <>
      <Stack p="md" gap="xs">
        <Text size="sm">
          {counted(checked, 'name')} compared by {method === 'transfer' ? 'zone transfer' : 'queries'}{' '}
          <RelativeTime at={at} />: {counted(driftTotal, 'difference')}, {formatNumber(restored)} restored.
          {driftTotal > drift.length && ` The first ${formatNumber(drift.length)} are shown.`}
        </Text>
        {error && (
          <Alert color="red" p="sm" title="The comparison did not finish">
            {sentence(error)}
          </Alert>
        )}
      </Stack>
      {drift.length > 0 && <DataTable label="Drift" rows={drift} columns={columns} />}
    </>
  );
}

export function Audit({ zone }: { zone: string }): ReactNode {
  const route = path`/zones/${zone}/audit`;
  const last = useResource<ZoneAudit>('on-request', route);
  const audit = useMutation({
    mutationFn: () => send('POST', route),
    onSuccess: () => refresh('on-request', 'status'),
  });
  return (
    <Panel
      title="Drift"
      description="Compares the zone with the leases. It restores what is ours and missing, and touches nothing else."
      actions={
        <Button variant="default" size="xs" loading={audit.isPending} onClick={() => audit.mutate()}>
          Compare now
        </Button>
      }
    >
      {audit.error && <Failure error={audit.error} />}
      <Loaded query={last} missing={<Empty title="Not compared since the start" />}>
        {(loaded) => <Findings audit={loaded} />}
      </Loaded>
    </Panel>
  );
}
