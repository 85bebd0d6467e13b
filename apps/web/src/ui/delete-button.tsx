import { Button, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { ActionDialog } from './action-dialog.tsx';

interface DeleteButtonProps {
  readonly route: string;
  /** Such as Delete or Revoke. */
  readonly verb: string;
  readonly what: string;
  /** What will happen. */
  readonly children: string;
}

/** For a row of a table. It asks first. */
export function DeleteButton({ route, verb, what, children }: DeleteButtonProps): ReactNode {
  const [isAsking, { open, close }] = useDisclosure();
  return (
    <>
      <Button variant="default" size="compact-xs" aria-label={`${verb} ${what}`} onClick={open}>
        {verb}
      </Button>
      {isAsking && (
        <ActionDialog title={`${verb} ${what}`} confirm={verb} danger run={() => send('DELETE', route)} onClose={close}>
          <Text size="sm">{children}</Text>
        </ActionDialog>
      )}
    </>
  );
}
