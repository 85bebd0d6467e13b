import type { NameRule } from '@leasehold/contract';
import { Button, Text } from '@mantine/core';
import { IconGavel } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ActionDialog } from '../ui/action-dialog.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Mono, NameLink, Plain } from '../ui/values.tsx';

function identifier(device: string): string {
  return device.replace(/^(?:hw|id):/, '');
}

function Decision({ rule: { fqdn, followsDomain, sameAs, transferred } }: { rule: NameRule }): ReactNode {
  return (
    <>
      {fqdn && (
        <div>
          Is always called <NameLink>{fqdn}</NameLink>
          {followsDomain && ', and follows its domain'}
        </div>
      )}
      {transferred && (
        <div>
          Gets <NameLink>{transferred}</NameLink> before any other device that asks for it
        </div>
      )}
      {sameAs && (
        <div>
          Shares its name with <Mono>{identifier(sameAs)}</Mono>
        </div>
      )}
    </>
  );
}

function afterDeleting({ fqdn, sameAs, transferred }: NameRule): string {
  return [
    fqdn && 'The device goes back to the name that it asks for at once.',
    transferred && `The name policy decides again who has ${transferred}, at once.`,
    sameAs && 'The two devices stop sharing the name at once, and the name policy decides between them again.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function NameRules(): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<NameRule>('conflicts', '/name-rules', { q });
  const [deleting, setDeleting] = useState<NameRule>();
  const none = (
    <Empty icon={IconGavel} title="No rules yet">
      When you rename a device, give it a contested name or say that two devices are one, the decision is kept here
      until you delete it.
    </Empty>
  );

  return (
    <Panel title="Rules" actions={<SearchBox size="xs" label="Search rules" placeholder="Name or MAC" />}>
      <PagedTable
        label="Rules"
        paged={paged}
        rowKey={(rule) => rule.device}
        empty={q ? <NoMatches /> : none}
        columns={[
          { header: 'Device', cell: (rule) => <Mono>{rule.mac ?? identifier(rule.device)}</Mono> },
          { header: 'Decision', cell: (rule) => <Decision rule={rule} /> },
          { header: 'By', cell: (rule) => <Plain>{rule.by}</Plain> },
          { header: 'When', cell: (rule) => <RelativeTime at={rule.at} /> },
          {
            header: 'Action',
            width: 90,
            cell: (rule) => (
              <Button variant="default" size="compact-xs" onClick={() => setDeleting(rule)}>
                Delete
              </Button>
            ),
          },
        ]}
      />
      {deleting && (
        <ActionDialog
          title="Delete this rule?"
          confirm="Delete rule"
          danger
          run={() => send('DELETE', path`/name-rules/${deleting.device}`)}
          onClose={() => setDeleting(undefined)}
        >
          <Text size="sm">{afterDeleting(deleting)}</Text>
        </ActionDialog>
      )}
    </Panel>
  );
}
