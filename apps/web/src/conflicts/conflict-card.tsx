import type { Conflict, ConflictAction } from '@leasehold/contract';
import { Button, Checkbox, Group, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { StateBadge } from '../ui/state-badge.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Plain } from '../ui/values.tsx';
import { formatNumber } from '../ui/wording.ts';
import { conflictStatuses, staticHostAdvice } from './conflict-words.ts';
import { Party } from './party.tsx';

function actionLabel({ outcome }: Conflict, action: ConflictAction): string {
  const side = outcome === 'took-over' ? 'holder' : 'claimant';
  const labels: Record<ConflictAction, string> = {
    transfer: side === 'holder' ? 'Give it back to the holder' : 'Give it to the claimant',
    rename: `Rename the ${side}`,
    'same-device': 'They are one device',
    dismiss: 'Dismiss',
  };
  return labels[action];
}

interface ConflictCardProps {
  readonly conflict: Conflict;
  /** Undefined when there is nothing to choose among. */
  readonly selected: boolean | undefined;
  readonly onSelect: (isSelected: boolean) => void;
  readonly onAction: (action: ConflictAction) => void;
}

export function ConflictCard({ conflict, selected, onSelect, onAction }: ConflictCardProps): ReactNode {
  const { fqdn, status, summary, holder, claimant, actions, resolution, count, firstSeen, lastSeen } = conflict;
  const advice = staticHostAdvice(conflict);
  return (
    <Stack component="article" aria-label={fqdn} className="panel" p="md" gap="sm">
      <div>
        <Group gap="xs" mb={4}>
          {selected !== undefined && actions.length > 0 && (
            <Checkbox
              size="xs"
              aria-label={`Select ${fqdn}`}
              checked={selected}
              onChange={(event) => onSelect(event.currentTarget.checked)}
            />
          )}
          <Title order={2} fz="lg" className="value">
            {fqdn}
          </Title>
          <StateBadge look={conflictStatuses[status]} />
          <Text size="xs" c="dimmed" ml={{ sm: 'auto' }}>
            First claimed <RelativeTime at={firstSeen} />
            {count > 1 && (
              <>
                {' '}
                · {formatNumber(count)} times, last <RelativeTime at={lastSeen} />
              </>
            )}
          </Text>
        </Group>
        <Text size="sm" className="value">
          {summary}
        </Text>
      </div>
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm" verticalSpacing="xs">
        <Party side="Holder" party={holder} contested={fqdn} />
        <Party side="Claimant" party={claimant} contested={fqdn} />
      </SimpleGrid>
      {advice && (
        <Text size="sm" c="dimmed">
          {advice}
        </Text>
      )}
      <Group gap="xs">
        {actions.map((action) => (
          <Button key={action} variant="default" size="xs" onClick={() => onAction(action)}>
            {actionLabel(conflict, action)}
          </Button>
        ))}
        {resolution && (
          <Text size="xs" c="dimmed">
            Decided by <Plain>{resolution.by}</Plain> <RelativeTime at={resolution.at} />
          </Text>
        )}
        <Text component="div" size="sm" ml="auto">
          <Link to="/names/$fqdn" params={{ fqdn }} className="link" activeProps={{ hidden: true }}>
            Timeline
          </Link>
        </Text>
      </Group>
    </Stack>
  );
}
