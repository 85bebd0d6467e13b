import type { Exchange } from '@leasehold/contract';
import { Button, Group } from '@mantine/core';
import { IconActivity, IconPlayerPause, IconPlayerPlay } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { usePaged } from '../api/use-paged.ts';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { choicesOf } from '../ui/state-badge.tsx';
import { EXCHANGE_POLL_MS, exchangeColumns, outcomes } from './exchange-columns.tsx';

function Silence(): ReactNode {
  return (
    <Empty icon={IconActivity} title="No device has been heard since the start">
      Every DHCP message appears here, answered or not. If you expected some, check that the{' '}
      <Link to="/dhcp" className="link">
        DHCP server
      </Link>{' '}
      is on the right interface, and that no firewall blocks UDP port 67.
    </Empty>
  );
}

export default function ActivityPage(): ReactNode {
  const [{ q, outcome }] = useFilters();
  const [paused, setPaused] = useState(false);
  const paged = usePaged<Exchange>('on-request', '/exchanges', { q, outcome }, { pollMs: !paused && EXCHANGE_POLL_MS });
  const Icon = paused ? IconPlayerPlay : IconPlayerPause;
  return (
    <Page
      title="Activity"
      description="What devices asked lately, what they were told, and why."
      actions={
        <Button variant="default" leftSection={<Icon size={15} />} onClick={() => setPaused(!paused)}>
          {paused ? 'Resume' : 'Pause'}
        </Button>
      }
    >
      <Group gap="xs">
        <SearchBox label="Search activity" placeholder="Name, address or MAC" />
        <FilterSelect
          label="Outcome"
          parameter="outcome"
          unset="Any outcome"
          choices={[{ value: 'nak,dropped', label: 'Refused or not answered' }, ...choicesOf(outcomes)]}
        />
      </Group>
      <Panel>
        <PagedTable
          label="Exchanges"
          paged={paged}
          columns={exchangeColumns}
          empty={q || outcome ? <NoMatches /> : <Silence />}
        />
      </Panel>
    </Page>
  );
}
