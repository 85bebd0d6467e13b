import type { Listener } from '@leasehold/contract';
import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Mono } from '../ui/values.tsx';

const states: Record<Listener['state'], StateLook> = {
  listening: { label: 'Listening', color: 'green' },
  waiting: { label: 'Waiting', color: 'yellow' },
  failed: { label: 'Failed', color: 'red' },
};

export function Listeners({ listeners }: { listeners: readonly Listener[] }): ReactNode {
  return (
    <div className="divided">
      {listeners.map(({ service, name, state, problem }) => (
        <Box key={service + name} px="md" py={8} fz="sm">
          <Group justify="space-between" wrap="nowrap" gap="xs">
            <span>
              {service.toUpperCase()} on <Mono>{name}</Mono>
            </span>
            <StateBadge look={states[state]} />
          </Group>
          {problem && (
            <Text size="xs" c="dimmed" className="value">
              {problem}
            </Text>
          )}
        </Box>
      ))}
    </div>
  );
}
