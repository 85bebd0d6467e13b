import { defaultWebhookTopics, type Webhook, type WebhookTest, WebhookTopic } from '@leasehold/contract';
import { Button, Stack, Text } from '@mantine/core';
import { IconWebhook } from '@tabler/icons-react';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { path, send } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type Target } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { CommentField, ManyField, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { EditLink, Mono, Plain, Tags } from '../ui/values.tsx';

function newSecret(): string {
  return `whsec_${btoa(String.fromCodePoint(...crypto.getRandomValues(new Uint8Array(24))))}`;
}

function WebhookFields({ entry }: { entry: Field<Webhook> }): ReactNode {
  return (
    <>
      <Columns>
        <TextField field={entry.at('name')} label="Name" data-autofocus />
        <CommentField field={entry.at('comment')} />
      </Columns>
      <TextField field={entry.at('url')} label="URL" description="Everybody who can sign in can see it." />
      <TextField
        field={entry.at('secret')}
        label="Secret"
        description="Signs each delivery, as Standard Webhooks has it. Copy it now: it is not shown again."
      />
      <ManyField
        field={entry.at('events') as Field<string[]>}
        label="Events"
        placeholder={`${defaultWebhookTopics.join(', ')} (default)`}
        choices={WebhookTopic.options}
      />
    </>
  );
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
    { header: 'URL', cell: ({ url }) => <Mono>{url}</Mono> },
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
          Leasehold can tell your chat or your pager about conflicts, full pools and failing zones.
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
