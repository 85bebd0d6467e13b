import { ActionIcon, Button, Group } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconDownload, IconPlus, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { API_ROOT } from '../api/client.ts';

interface AddButtonProps {
  readonly onClick: () => void;
  /** The main action of its page. */
  readonly primary?: boolean;
  readonly children: string;
}

export function AddButton({ onClick, primary = false, children }: AddButtonProps): ReactNode {
  return (
    <Button
      variant={primary ? 'filled' : 'default'}
      size={primary ? 'sm' : 'xs'}
      w="fit-content"
      leftSection={<IconPlus size={14} />}
      onClick={onClick}
    >
      {children}
    </Button>
  );
}

export function RemoveButton({ what, onClick }: { what: string; onClick: () => void }): ReactNode {
  return (
    <ActionIcon aria-label={`Remove ${what}`} onClick={onClick}>
      <IconX size={15} />
    </ActionIcon>
  );
}

interface MoveButtonsProps {
  readonly what: string;
  readonly index: number;
  readonly count: number;
  readonly onMove: (to: number) => void;
}

/** At either end a button only looks disabled, so that the keyboard's focus is not lost on arriving there. */
export function MoveButtons({ what, index, count, onMove }: MoveButtonsProps): ReactNode {
  const moves = [
    { direction: 'up', to: index - 1, Arrow: IconArrowUp },
    { direction: 'down', to: index + 1, Arrow: IconArrowDown },
  ];
  return (
    <Group gap={0} wrap="nowrap">
      {moves.map(({ direction, to, Arrow }) => {
        const possible = to >= 0 && to < count;
        return (
          <ActionIcon
            key={direction}
            size="sm"
            aria-label={`Move ${what} ${direction}`}
            aria-disabled={!possible}
            opacity={possible ? 1 : 0.25}
            onClick={possible ? () => onMove(to) : undefined}
          >
            <Arrow size={15} />
          </ActionIcon>
        );
      })}
    </Group>
  );
}

export function DownloadButton({ route, size, children }: { route: string; size?: 'xs'; children: string }): ReactNode {
  return (
    <Button
      component="a"
      href={API_ROOT + route}
      download
      variant="default"
      size={size}
      leftSection={<IconDownload size={14} />}
    >
      {children}
    </Button>
  );
}
