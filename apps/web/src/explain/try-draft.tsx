import type { Config, ExplainRequest, Explanation } from '@leasehold/contract';
import { Button, Stack, Text } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { send } from '../api/client.ts';
import { same } from '../forms/draft.ts';
import { FormErrors } from '../forms/form-frame.tsx';
import { useForm } from '../forms/use-form.ts';
import { DeviceFields } from './device-fields.tsx';
import { ExplanationView } from './explanation.tsx';

/** Explain, inside an editor, against what is not saved yet. */
export function TryDraft({ draft, device }: { draft: Config; device: ExplainRequest }): ReactNode {
  // The suggested device follows the draft until the admin changes it.
  const [edited, setEdited] = useState<ExplainRequest>();
  const [answer, setAnswer] = useState<{ body: ExplainRequest; explanation: Explanation }>();
  const body = { ...(edited ?? device), config: draft };
  const form = useForm(
    edited ?? device,
    (change) => setEdited((old) => change(old ?? device)),
    async () => setAnswer({ body, explanation: await send<Explanation>('POST', '/explain', { body }) }),
  );

  return (
    <Stack
      gap="sm"
      onKeyDown={(event) => {
        // Enter would otherwise save the entry that is only being tried.
        if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement) || event.defaultPrevented) return;
        event.preventDefault();
        form.submit();
      }}
    >
      <Text size="sm" c="dimmed">
        See what a device would get with your changes. Nothing is saved, and no lease is made.
      </Text>
      <DeviceFields device={form.root} subnets={draft.subnets.filter(({ name }) => name)} />
      <FormErrors form={form} />
      <Button variant="light" w="fit-content" loading={form.busy} onClick={form.submit}>
        Explain
      </Button>
      {answer && same(answer.body, body) && <ExplanationView explanation={answer.explanation} />}
    </Stack>
  );
}
