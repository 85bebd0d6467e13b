import { Button, Group, Modal, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ApiError } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { Failure } from './loaded.tsx';
import { useReturnFocus } from './use-return-focus.ts';
import { sentence } from './wording.ts';

interface ActionDialogProps {
  readonly title: string;
  readonly confirm: string;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  readonly run: () => Promise<unknown>;
  readonly onClose: () => void;
  /** What will happen. */
  readonly children: ReactNode;
  /** The one input that the action takes, if any. It is given the API's objection to its value. */
  readonly input?: (error: string | undefined) => ReactNode;
}

/** Says what an action will do, and does it when the admin agrees. */
export function ActionDialog(props: ActionDialogProps): ReactNode {
  const { title, confirm, danger, disabled, run, onClose, children, input } = props;
  useReturnFocus();
  const action = useMutation({
    mutationFn: run,
    onSuccess: async () => {
      await refresh('leases', 'conflicts', 'config', 'status', 'operation');
      onClose();
    },
  });
  const finding = input && action.error instanceof ApiError ? action.error.findings[0] : undefined;

  return (
    <Modal opened onClose={onClose} title={title} size="lg" closeButtonProps={{ 'aria-label': 'Close' }}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          action.mutate();
        }}
      >
        <Stack gap="sm">
          {input?.(finding && sentence(finding.message))}
          {children}
          {action.error && !finding && <Failure error={action.error} />}
          <Group justify="flex-end" gap="xs" mt="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" color={danger ? 'red' : undefined} loading={action.isPending} disabled={disabled}>
              {confirm}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
