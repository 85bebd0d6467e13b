import { defaultWebhookTopics, HIDDEN_URL, type Webhook, type WebhookTest } from '@leasehold/contract';
import { Button, Stack, Text } from '@mantine/core';
import { IconWebhook } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type Target } from '../forms/entry-drawer.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { Dim, EditLink, Mono, Plain, Tags } from '../ui/values.tsx';
import { formatNames, WebhookFields } from './webhook-fields.tsx';

function newSecret(): string {
  return `whsec_${btoa(String.fromCodePoint(...crypto.getRandomValues(new Uint8Array(24))))}`;
}

function TestButton({ name }: { name: string }): ReactNode {
  const test = useMutation({ mutationFn: () => send<WebhookTest>('POST', path`/webhooks/${name}/test`) });
  return (
    <Stack gap={4} align="flex-start">
      <Button variant="default" size="compact-xs" loading={test.isPending} onClick={() => test.mutate()}>
        Send a test
      </Button>
      <Text size="xs" role="status" c={test.data?.ok ? 'dimmed' : 'var(--mantine-color-error)'}>
        {test.data?.detail ?? test.error?.message}
      </Text>
    </Stack>
  );
}

export function Webhooks(): ReactNode {
  const { webhooks } = useConfig();
  const [target, setTarget] = useState<Target<Webhook>>();
  const columns: Column<Webhook>[] = [
    {
      header: 'Name',
      cell: ({ name }) => (
        <EditLink onClick={() => setTarget({ id: name })}>
          <Plain>{name}</Plain>
        </EditLink>
      ),
    },
    { header: 'Format', cell: ({ format }) => (format ? formatNames[format] : <Dim>Default</Dim>) },
    { header: 'URL', cell: ({ url }) => (url === HIDDEN_URL ? <Dim>Secret</Dim> : <Mono>{url}</Mono>) },
    { header: 'Events', cell: ({ events = defaultWebhookTopics }) => <Tags values={events} /> },
    { header: 'Actions', width: 220, cell: ({ name }) => <TestButton name={name} /> },
  ];
  return (
    <Panel
      title="Webhooks"
      actions={<AddButton onClick={() => setTarget({ blank: { secret: newSecret() } })}>Add webhook</AddButton>}
    >
      {webhooks.length === 0 ? (
        <Empty icon={IconWebhook} title="No webhooks">
          Leasehold can tell Slack, Teams, ntfy or a program of yours about conflicts, full pools and failing zones.
        </Empty>
      ) : (
        <DataTable label="Webhooks" rows={webhooks} columns={columns} rowKey={({ name }) => name} />
      )}
      {target && (
        <EntryDrawer
          target={target}
          list="/webhooks"
          noun="Webhook"
          deleting="Nothing more is sent to it, not even what is waiting."
          tabs={(entry) => [{ label: 'Webhook', content: <WebhookFields entry={entry} /> }]}
          onClose={() => setTarget(undefined)}
        />
      )}
    </Panel>
  );
}
