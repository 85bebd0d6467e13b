import { Button, Group, Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { refresh } from '../api/query-client.ts';
import { useReturnFocus } from '../ui/use-return-focus.ts';
import type { Field } from './field.ts';
import { FormErrors, FormFrame } from './form-frame.tsx';
import { useDraftForm } from './use-form.ts';

interface FormDialogProps<Value> {
  readonly title: string;
  readonly confirm: string;
  readonly initial: Value;
  readonly run: (value: Value) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children: (root: Field<Value>) => ReactNode;
}

/** A short form for something that is not in the configuration. */
export function FormDialog<Value>({
  title,
  confirm,
  initial,
  run,
  onClose,
  children,
}: FormDialogProps<Value>): ReactNode {
  useReturnFocus();
  const form = useDraftForm(initial, async (value) => {
    await run(value);
    await refresh('operation', 'session');
    onClose();
  });
  return (
    <Modal opened onClose={onClose} title={title} closeButtonProps={{ 'aria-label': 'Close' }}>
      <FormFrame form={form}>
        <Stack gap="sm">
          {children(form.root)}
          <FormErrors form={form} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" loading={form.busy}>
              {confirm}
            </Button>
          </Group>
        </Stack>
      </FormFrame>
    </Modal>
  );
}
