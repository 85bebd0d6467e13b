import type { Listener } from '@leasehold/contract';
import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { useStatus } from '../api/queries.ts';
import { Listeners } from './listeners.tsx';

/** The sockets that the saved settings ask for, and whether each is open. */
export function ServiceState({ service }: { service: Listener['service'] }): ReactNode {
  const listeners = useStatus().data?.listeners.filter((listener) => listener.service === service) ?? [];
  if (listeners.length === 0) return null;
  return (
    <Box className="well" p={0}>
      <Listeners listeners={listeners} />
    </Box>
  );
}
