import type { Checkup, Page } from '@leasehold/contract';
import { Box, Button, Group, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { send } from '../api/client.ts';
import { Loaded } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';

const results: Record<Checkup['result'], StateLook> = {
  ok: { label: 'Good', color: 'green' },
  note: { label: 'Note', color: 'blue' },
  warning: { label: 'Warning', color: 'yellow' },
  error: { label: 'Problem', color: 'red' },
};

export function Doctor(): ReactNode {
  const query = useQuery({
    queryKey: ['on-request', 'doctor'],
    queryFn: () => send<Page<Checkup>>('POST', '/doctor'),
    gcTime: 0,
  });
  const again = (
    <Button variant="default" size="xs" loading={query.isFetching} onClick={() => void query.refetch()}>
      Check again
    </Button>
  );
  return (
    <Panel title="Check-up" description="The usual reasons why nothing is answered." actions={again}>
      <Loaded query={query}>
        {({ items }) => (
          <div className="divided">
            {items.map(({ result, message }) => (
              <Group key={message} px="md" py={9} gap="sm" wrap="nowrap" align="flex-start">
                <Box w={72} flex="none">
                  <StateBadge look={results[result]} />
                </Box>
                <Text size="sm" className="value">
                  {message}
                </Text>
              </Group>
            ))}
          </div>
        )}
      </Loaded>
    </Panel>
  );
}
