import type { ChangeResult } from '@leasehold/contract';
import { Alert, Button, Group, Stack, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { hasStatus, send } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { OtherServers, useServerSearch } from '../dhcp-server/other-servers.tsx';
import { announce } from '../ui/announce.tsx';
import { Failure } from '../ui/loaded.tsx';
import { Panel } from '../ui/panel.tsx';
import { sentence } from '../ui/wording.ts';
import type { Plan } from './review.tsx';

const CHANGED_MEANWHILE =
  'Somebody else has changed the configuration meanwhile. Go back to the first step for a fresh proposal.';

export function SwitchOn({ name, plan, onBack }: { name: string; plan: Plan; onBack: () => void }): ReactNode {
  const navigate = useNavigate();
  const search = useServerSearch();
  const switching = useMutation({
    mutationFn: () => send<ChangeResult>('PUT', '/config', { body: plan.config, ifMatch: plan.etag }),
    onSuccess: async ({ warnings }) => {
      await refresh('config', 'status');
      announce(`DHCP is switched on for ${name}`, warnings);
      await navigate({ to: '/' });
    },
  });
  const hasRival = (search.data?.items.length ?? 0) > 0;

  return (
    <Panel padded>
      <Stack gap="sm">
        <Text size="sm">
          Once it is on, Leasehold answers every device on <b>{name}</b>. Two DHCP servers on one network get in each
          other's way, so look for another first. That sends a request as a new device would, and takes no address.
        </Text>
        <Button
          variant={search.isIdle ? 'filled' : 'default'}
          w="fit-content"
          loading={search.isPending}
          onClick={() => search.mutate(name)}
        >
          Look for another DHCP server
        </Button>
        <OtherServers search={search} />
        {plan.warnings.map(({ field, message }) => (
          <Alert key={field + message} color="yellow" p="sm">
            {sentence(message)}
          </Alert>
        ))}
        {switching.error && (
          <Failure error={hasStatus(switching.error, 412) ? new Error(CHANGED_MEANWHILE) : switching.error} />
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onBack}>
            Back
          </Button>
          <Button
            variant={search.isSuccess ? 'filled' : 'default'}
            color={hasRival ? 'red' : undefined}
            disabled={search.isPending}
            loading={switching.isPending}
            onClick={() => switching.mutate()}
          >
            {hasRival ? 'Switch on anyway' : 'Switch on'}
          </Button>
        </Group>
      </Stack>
    </Panel>
  );
}
