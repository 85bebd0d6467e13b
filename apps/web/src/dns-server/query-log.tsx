import { type LoggedQuery, MAX_LOGGED_QUERIES } from '@leasehold/contract';
import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { changeDocument } from '../api/changes.ts';
import { useConfig } from '../api/queries.ts';
import { refresh } from '../api/query-client.ts';
import { usePaged } from '../api/use-paged.ts';
import { formatMs, originInWords, rcodeLook, sourceLabels } from '../lookup/answer-words.ts';
import { announce } from '../ui/announce.tsx';
import type { Column } from '../ui/data-table.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { Failure } from '../ui/loaded.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { ClockTime } from '../ui/time.tsx';
import { Mono, Plain } from '../ui/values.tsx';
import { formatNumber } from '../ui/wording.ts';

const POLL_MS = 3000;

const columns: readonly Column<LoggedQuery>[] = [
  { header: 'Name', cell: ({ name }) => <Plain>{name || '.'}</Plain> },
  { header: 'Type', cell: ({ type }) => type, tight: true },
  { header: 'Time', cell: ({ at }) => <ClockTime at={at} />, tight: true },
  { header: 'Device', cell: ({ device }) => <Plain>{device}</Plain> },
  { header: 'Address', cell: ({ client }) => <Mono>{client}</Mono> },
  { header: 'Outcome', cell: ({ rcode }) => <StateBadge look={rcodeLook(rcode)} />, tight: true },
  {
    header: 'Came from',
    cell: (query) => <span title={query.detail ?? originInWords(query)}>{sourceLabels[query.source]}</span>,
  },
  { header: 'Took', cell: ({ tookMs }) => formatMs(tookMs), tight: true },
];

function LogSwitch({ turnsOn }: { turnsOn: boolean }): ReactNode {
  const isAdmin = useHasRole('admin');
  const switching = useMutation({
    mutationFn: () =>
      changeDocument((config) => ({ ...config, dns: { ...config.dns, queryLog: turnsOn || undefined } })),
    onSuccess: async ({ warnings }) => {
      announce(`The query log is ${turnsOn ? 'on' : 'off'}`, warnings);
      await refresh('config');
    },
  });
  if (!isAdmin) return null;
  return (
    <>
      <Button variant={turnsOn ? 'filled' : 'default'} loading={switching.isPending} onClick={() => switching.mutate()}>
        Switch the log {turnsOn ? 'on' : 'off'}
      </Button>
      {switching.error && <Failure error={switching.error} />}
    </>
  );
}

function RecentQueries(): ReactNode {
  const [{ q }] = useFilters();
  const [paused, setPaused] = useState(false);
  const paged = usePaged<LoggedQuery>('on-request', '/dns/queries', { q }, { pollMs: !paused && POLL_MS });
  return (
    <Stack>
      <Group gap="xs">
        <SearchBox label="Search queries" placeholder="Name, device or address" />
        <Button variant="default" ml={{ sm: 'auto' }} onClick={() => setPaused(!paused)}>
          {paused ? 'Resume' : 'Pause'}
        </Button>
        <LogSwitch turnsOn={false} />
      </Group>
      <Panel>
        <PagedTable
          label="Queries"
          paged={paged}
          columns={columns}
          rowKey={({ sequence }) => String(sequence)}
          empty={q ? <NoMatches /> : <Empty title="No queries yet">They appear here as this node answers them.</Empty>}
        />
      </Panel>
    </Stack>
  );
}

export function QueryLog(): ReactNode {
  if (useConfig().dns.queryLog) return <RecentQueries />;
  return (
    <Panel>
      <Empty title="The query log is off" action={<LogSwitch turnsOn />}>
        Once an admin switches it on, the latest {formatNumber(MAX_LOGGED_QUERIES)} queries are kept in memory, each
        with the device that asked. Operators and admins can then see what people look up.
      </Empty>
    </Panel>
  );
}
