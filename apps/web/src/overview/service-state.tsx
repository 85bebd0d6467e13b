import type { Listener } from '@leasehold/contract';
import { Box, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useConfig, useStatus } from '../api/queries.ts';
import { Listeners } from './listeners.tsx';

/** The sockets that the saved settings ask for, and whether each is open. */
export function ServiceState({ service }: { service: Listener['service'] }): ReactNode {
  const listeners = useStatus().data?.listeners.filter((listener) => listener.service === service) ?? [];
  const differing = useConfig()
    .nodes.filter((node) => node[service])
    .map(({ name }) => name);
  return (
    <>
      {listeners.length > 0 && (
        <Box className="well" p={0}>
          <Listeners listeners={listeners} />
        </Box>
      )}
      {differing.length > 0 && (
        <Text size="sm" c="dimmed" className="value">
          Where {differing.join(', ')} {differing.length === 1 ? 'listens' : 'listen'} is set on the{' '}
          <Link to="/nodes" className="link">
            Nodes
          </Link>{' '}
          page.
        </Text>
      )}
    </>
  );
}
