import { DEFAULT_HISTORY_DAYS, type Tenure } from '@leasehold/contract';
import { canonicalAddress, canonicalMac } from '@leasehold/net';
import { Group, TextInput } from '@mantine/core';
import { IconHistory } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import type { Parameters } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import { Empty } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { counted } from '../ui/wording.ts';
import { tenureColumns } from './tenure-columns.tsx';

/** A whole address means that address: 192.0.2.1 does not find 192.0.2.10. */
function subject(q = ''): Parameters {
  const address = canonicalAddress(q);
  const mac = address === undefined ? canonicalMac(q) : undefined;
  return (address ?? mac) ? { address, mac } : { q };
}

/** That day, or that minute of it, in the browser's time zone. */
function period(day: string | undefined, time: string | undefined): Parameters {
  const from = new Date(`${day}T${time || '00:00'}:00`);
  const to = new Date(`${day}T${time || '23:59'}:59.999`);
  return Number.isNaN(from.getTime()) ? {} : { from: from.toISOString(), to: to.toISOString() };
}

export default function HistoryPage(): ReactNode {
  const days = useConfig().retention?.historyDays ?? DEFAULT_HISTORY_DAYS;
  const [{ q, day, time }, change] = useFilters();
  const paged = usePaged<Tenure>('leases', '/history', { ...subject(q), ...period(day, time) });
  const isFiltered = Boolean(q) || Boolean(day);

  return (
    <Page
      title="History"
      description={
        <>
          Who had an address, and when.{' '}
          <Link to="/system" search={{ tab: 'retention' }} className="link">
            Kept for {counted(days, 'day')}
          </Link>
          . Times are in your time zone.
        </>
      }
    >
      <Group gap="xs">
        <SearchBox label="Search history" placeholder="Address, name or MAC" />
        <TextInput
          type="date"
          aria-label="On this day"
          max="9999-12-31"
          leftSection="on"
          defaultValue={day}
          onChange={(event) => change({ day: event.currentTarget.value })}
        />
        <TextInput
          type="time"
          aria-label="At this time"
          leftSection="at"
          disabled={!day}
          defaultValue={time}
          onChange={(event) => change({ time: event.currentTarget.value })}
        />
      </Group>
      <Panel>
        <PagedTable
          label="History"
          paged={paged}
          columns={tenureColumns}
          empty={
            <Empty icon={IconHistory} title={isFiltered ? 'No lease matches' : 'No history yet'}>
              {isFiltered
                ? 'No device had such a lease then. A device with an address set by hand leaves no history.'
                : 'Each stay of a device at an address is a line here. Give an address and a day to see who had it then.'}
            </Empty>
          }
        />
      </Panel>
    </Page>
  );
}
