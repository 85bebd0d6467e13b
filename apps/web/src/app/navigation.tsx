import { Badge, Stack, Text } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useStatus } from '../api/queries.ts';
import { formatNumber } from '../ui/wording.ts';
import { sections } from './sections.ts';

/** Counts what the conflicts page shows by default, and is red while some device has no name. */
function ConflictCount(): ReactNode {
  const { open = 0, settled = 0 } = useStatus().data?.conflicts ?? {};
  if (open + settled === 0) return null;
  return (
    <Badge
      ml="auto"
      radius="xl"
      color={open > 0 ? 'red' : 'gray'}
      variant={open > 0 ? 'filled' : 'light'}
      title={`${open} open, ${settled} settled by policy`}
    >
      {formatNumber(open + settled)}
    </Badge>
  );
}

export function Navigation({ onNavigate }: { onNavigate: () => void }): ReactNode {
  return sections.map(({ title, links }) => (
    <Stack key={title} gap={1} mb={6}>
      {title && (
        <Text size="xs" c="dimmed" fw={600} px={10} py={4}>
          {title}
        </Text>
      )}
      {links.map(({ to, label, Icon }) => (
        <Link key={to} to={to} className="nav-link mantine-focus-auto" onClick={onNavigate}>
          <Icon size={17} stroke={1.7} />
          {label}
          {to === '/conflicts' && <ConflictCount />}
        </Link>
      ))}
    </Stack>
  ));
}
