import type { Subnet, Sweep, SweepRequest } from '@leasehold/contract';
import { Button, Group, TextInput } from '@mantine/core';
import { IconRadar } from '@tabler/icons-react';
import { type UseMutationResult, useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { send } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { verbatim } from '../forms/inputs.tsx';

type SweepAction = UseMutationResult<Sweep, Error, SweepRequest | 'stop'>;

export function useSweepAction(route: string): SweepAction {
  return useMutation({
    mutationFn: (body) => (body === 'stop' ? send<Sweep>('DELETE', route) : send<Sweep>('POST', route, { body })),
    onSettled: () => refresh('status'),
  });
}

interface SweepButtonProps {
  readonly subnet: Subnet;
  readonly isRunning: boolean;
  readonly action: SweepAction;
}

/** One button starts and stops, so that it keeps the keyboard's focus. */
export function SweepButton({ subnet, isRunning, action }: SweepButtonProps): ReactNode {
  const [range, setRange] = useState('');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!action.isPending) action.mutate(isRunning ? 'stop' : { range: range.trim() || undefined });
      }}
    >
      <Group gap="xs" wrap="nowrap">
        <TextInput
          {...verbatim}
          size="xs"
          aria-label="Range to sweep"
          placeholder={subnet.sweep?.range ?? 'All addresses, or a range'}
          disabled={isRunning}
          value={range}
          onChange={({ currentTarget }) => setRange(currentTarget.value)}
        />
        <Button type="submit" variant="default" size="xs" flex="none" leftSection={<IconRadar size={14} />}>
          {isRunning ? 'Stop the sweep' : 'Sweep now'}
        </Button>
      </Group>
    </form>
  );
}
