import { Group } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useStatus } from '../api/queries.ts';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { choicesOf } from '../ui/state-badge.tsx';
import { formatNumber } from '../ui/wording.ts';
import { ConflictList } from './conflict-list.tsx';
import { conflictStatuses, LIVE_STATUSES } from './conflict-words.ts';

function NoConflicts(): ReactNode {
  return (
    <Empty icon={IconCircleCheck} title="Every name has one owner">
      When two devices ask for the same name, they appear here at once, side by side. The{' '}
      <Link to="/names" className="link">
        name policy
      </Link>{' '}
      decides what happens until you do.
    </Empty>
  );
}

export default function ConflictsPage(): ReactNode {
  const [{ q, status }] = useFilters();
  const { open = 0, settled = 0 } = useStatus().data?.conflicts ?? {};
  const counts = open + settled > 0 ? ` ${formatNumber(open)} open, ${formatNumber(settled)} settled by policy.` : '';
  return (
    <Page title="Conflicts" description={`Names that two parties want.${counts}`}>
      <Group gap="xs">
        <SearchBox label="Search conflicts" placeholder="Name, address or MAC" />
        <FilterSelect
          label="Status"
          parameter="status"
          unset="Open and settled"
          choices={[...choicesOf(conflictStatuses), { value: 'all', label: 'All, past ones too' }]}
        />
      </Group>
      <ConflictList
        parameters={{ q, status: status === 'all' ? undefined : status || LIVE_STATUSES }}
        empty={<Panel>{q || status ? <NoMatches /> : <NoConflicts />}</Panel>}
      />
    </Page>
  );
}
