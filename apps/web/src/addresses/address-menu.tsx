import { Menu, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Mono } from '../ui/values.tsx';
import { describeUses, type Place } from './address-words.ts';
import type { AddressAction } from './use-address-actions.tsx';

interface AddressMenuProps {
  readonly place: Place;
  readonly actions: readonly AddressAction[];
  /** The button that opened the menu, which gets the focus back. */
  readonly opener: HTMLElement;
  readonly onClose: () => void;
}

/**
 * Says what an address is, and offers what can be done there. Only the open menu exists, and it lies beside its button
 * in an `.address-opener`, so that a map does not need one for each cell.
 */
export function AddressMenu({ place, actions, opener, onClose }: AddressMenuProps): ReactNode {
  function close(): void {
    opener.focus({ preventScroll: true });
    onClose();
  }

  return (
    <Menu
      opened
      onClose={close}
      returnFocus={false}
      closeOnItemClick={false}
      withInitialFocusPlaceholder={actions.length === 0}
      shadow="md"
      withArrow
    >
      <Menu.Target>
        <span className="address-anchor" aria-hidden />
      </Menu.Target>
      <Menu.Dropdown maw="min(22rem, 90vw)" aria-labelledby={undefined} aria-label={place.address}>
        <Menu.Label c="var(--mantine-color-text)" fz="sm">
          <Mono>{place.address}</Mono>
          <Text size="xs" c="dimmed" className="value">
            {describeUses(place)}
          </Text>
        </Menu.Label>
        {actions.map(({ label, run }) => (
          <Menu.Item
            key={label}
            className="value"
            onClick={() => {
              close();
              run();
            }}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
