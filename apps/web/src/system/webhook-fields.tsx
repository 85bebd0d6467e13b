import {
  defaultWebhookTopics,
  HIDDEN_SECRET,
  HIDDEN_URL,
  isUrlSecret,
  type Webhook,
  WebhookFormat,
  WebhookTopic,
  webhookFormatOf,
} from '@leasehold/contract';
import { Checkbox, CloseButton, Group, Input, NativeSelect, Stack, TextInput } from '@mantine/core';
import { type ReactNode, type SyntheticEvent, useState } from 'react';
import type { Field } from '../forms/field.ts';
import { bound, CommentField, FieldErrors, ManyField, TextField, verbatim } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { useUnreadable } from '../forms/parsed-inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';

export const formatNames: Record<WebhookFormat, string> = {
  json: 'JSON',
  slack: 'Slack',
  teams: 'Microsoft Teams',
  ntfy: 'ntfy',
};

const urlHints: Record<WebhookFormat, string> = {
  json: 'Where each event is posted.',
  slack: "The URL of a Slack app's incoming webhook.",
  teams: 'The URL of a workflow that starts when a Teams webhook request is received.',
  ntfy: 'The server and the topic, such as https://ntfy.example/network.',
};

function selectMask({ currentTarget: input }: SyntheticEvent<HTMLInputElement>): void {
  if (input.value === HIDDEN_SECRET || input.value === HIDDEN_URL) input.select();
}

/** For an input that may show stars in place of a stored value, so that typing replaces them. */
const masked = { ...verbatim, onFocus: selectMask, onClick: selectMask };

type Row = readonly [name: string, value: string];

function HeaderFields({ field }: { field: Field<Record<string, string>> }): ReactNode {
  // The rows are kept here, since two of them may have one name while it is being typed.
  const [rows, setRows] = useState<readonly Row[]>(Object.entries(field.value ?? {}));
  const names = rows.map(([name]) => name).filter((name) => name !== '');
  useUnreadable(field, new Set(names).size < names.length ? 'a header is given twice' : undefined);

  function change(next: readonly Row[]): void {
    setRows(next);
    const filled = next.filter(([name, value]) => name !== '' || value !== '');
    field.set(filled.length > 0 ? Object.fromEntries(filled) : undefined);
  }

  return (
    <Input.Wrapper label="Headers" description="Such as Authorization. Their values are not shown again.">
      <Stack gap="xs" my={6}>
        {[...rows.entries()].map(([place, [name, value]]) => (
          <Group key={place} gap="xs" wrap="nowrap" align="flex-start">
            <TextInput
              {...verbatim}
              aria-label="Header name"
              placeholder="Name"
              flex={1}
              value={name}
              onChange={({ currentTarget }) => change(rows.with(place, [currentTarget.value, value]))}
            />
            <TextInput
              {...masked}
              {...(name !== '' && bound(field.at(name)))}
              aria-label="Header value"
              placeholder="Value"
              flex={2}
              value={value}
              onChange={({ currentTarget }) => change(rows.with(place, [name, currentTarget.value]))}
            />
            <CloseButton
              mt={4}
              aria-label={`Remove the header ${name}`}
              onClick={() => change(rows.toSpliced(place, 1))}
            />
          </Group>
        ))}
        <FieldErrors field={field} />
        <Group>
          <AddButton onClick={() => setRows([...rows, ['', '']])}>Add header</AddButton>
        </Group>
      </Stack>
    </Input.Wrapper>
  );
}

export function WebhookFields({ entry }: { entry: Field<Webhook> }): ReactNode {
  const { url = '', format, secretUrl, secret } = entry.value ?? {};
  // A chat format takes no signing secret. It is kept here in case JSON is chosen again.
  const [secretAside, setSecretAside] = useState<string>();
  const isSecret = secretUrl ?? (url === HIDDEN_URL || isUrlSecret({ name: '', url, format }));
  const isSigned = (format ?? 'json') === 'json';

  function chooseFormat(chosen: string): void {
    entry.at('format').set(WebhookFormat.safeParse(chosen).data);
    const willBeSigned = chosen === '' || chosen === 'json';
    if (willBeSigned === isSigned) return;
    if (isSigned) setSecretAside(secret);
    entry.at('secret').set(willBeSigned ? (secretAside ?? secret) : undefined);
  }

  function enterUrl(text: string): void {
    entry.at('url').set(text || undefined);
    const likely = webhookFormatOf({ name: '', url: text });
    if (format === undefined && likely !== 'json') chooseFormat(likely);
  }

  return (
    <>
      <Columns>
        <TextField field={entry.at('name')} label="Name" data-autofocus />
        <CommentField field={entry.at('comment')} />
      </Columns>
      <NativeSelect
        label="Format"
        data={[
          { value: '', label: "JSON, or Slack's for a Slack address (default)" },
          ...Object.entries(formatNames).map(([value, label]) => ({ value, label })),
        ]}
        value={format ?? ''}
        onChange={({ currentTarget }) => chooseFormat(currentTarget.value)}
      />
      <TextInput
        {...masked}
        {...bound(entry.at('url'))}
        label="URL"
        description={urlHints[format ?? 'json']}
        value={url}
        onChange={({ currentTarget }) => enterUrl(currentTarget.value)}
      />
      <Checkbox
        label="Keep it secret"
        description={isSecret ? 'It is not shown again.' : 'Everybody who can sign in can see it.'}
        checked={isSecret}
        onChange={({ currentTarget }) => entry.at('secretUrl').set(currentTarget.checked)}
      />
      {isSigned && (
        <TextInput
          {...masked}
          {...bound(entry.at('secret'))}
          value={secret ?? ''}
          onChange={({ currentTarget }) => entry.at('secret').set(currentTarget.value)}
          label="Signing secret"
          description="Signs each delivery, as Standard Webhooks has it. Copy it now: it is not shown again."
        />
      )}
      <HeaderFields field={entry.at('headers')} />
      <ManyField
        field={entry.at('events') as Field<string[]>}
        label="Events"
        placeholder={`${defaultWebhookTopics.join(', ')} (default)`}
        choices={WebhookTopic.options}
      />
    </>
  );
}
