import type { FieldFinding } from '@leasehold/contract';
import { List } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { counted, sentence } from './wording.ts';

const closeButtonProps = { 'aria-label': 'Close the message' };

/** Says that a change was made. With warnings, or if it `stays`, it is shown until it is closed or the next change is made. */
export function announce(done: string, warnings: readonly FieldFinding[] = [], stays = false): void {
  notifications.clean();
  if (warnings.length === 0) {
    notifications.show({ message: done, withBorder: true, autoClose: stays ? false : 3000, closeButtonProps });
    return;
  }
  notifications.show({
    title: `${done}, with ${counted(warnings.length, 'warning')}`,
    color: 'yellow',
    withBorder: true,
    autoClose: false,
    closeButtonProps,
    message: (
      <List size="sm" mah={200} style={{ overflowY: 'auto' }}>
        {warnings.map(({ field, message }) => (
          <List.Item key={field + message}>{sentence(message)}</List.Item>
        ))}
      </List>
    ),
  });
}
