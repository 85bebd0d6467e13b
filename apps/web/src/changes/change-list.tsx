import type { EntryChange, FieldChange } from '@leasehold/contract';
import { Box, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Facts } from '../ui/facts.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Dim, Mono } from '../ui/values.tsx';

const actions: Record<EntryChange['action'], StateLook> = {
  added: { label: 'Added', color: 'green' },
  changed: { label: 'Changed', color: 'blue' },
  moved: { label: 'Moved', color: 'gray' },
  removed: { label: 'Removed', color: 'red' },
};

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(', ') || 'none';
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([key, part]) => `${key} ${inWords(part)}`)
    .join(' ');
}

function Difference({ before, after }: FieldChange): ReactNode {
  return (
    <>
      {before !== undefined && (
        <del>
          <Dim>
            <Mono>{inWords(before)}</Mono>
          </Dim>
        </del>
      )}
      {before !== undefined && after !== undefined && ' → '}
      {after !== undefined && <Mono>{inWords(after)}</Mono>}
    </>
  );
}

export function ChangeList({ changes }: { changes: readonly EntryChange[] }): ReactNode {
  return (
    <div className="divided">
      {changes.map(({ action, kind, id, label, parent, fields }) => (
        <Box key={`${action} ${kind} ${parent} ${id}`} px="md" py="sm">
          <Group gap="xs" mb={fields.length > 0 ? 6 : 0}>
            <StateBadge look={actions[action]} />
            <Text size="sm" fw={600} className="value">
              {label}
            </Text>
            {parent && <Dim>in {parent}</Dim>}
          </Group>
          <Facts facts={fields.map((change) => [change.field, <Difference key={change.field} {...change} />])} />
        </Box>
      ))}
    </div>
  );
}
