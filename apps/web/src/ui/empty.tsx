import { Stack, Text, ThemeIcon } from '@mantine/core';
import { type Icon, IconSearch } from '@tabler/icons-react';
import type { ReactNode } from 'react';

interface EmptyProps {
  readonly icon?: Icon;
  readonly title: string;
  /** What would be here, and how to get it. */
  readonly children?: ReactNode;
  readonly action?: ReactNode;
}

export function Empty({ icon: Picture, title, children, action }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={6} px="md" py={Picture ? 48 : 'lg'} ta="center">
      {Picture && (
        <ThemeIcon variant="light" size={44} radius="xl" mb={4}>
          <Picture size={22} stroke={1.6} />
        </ThemeIcon>
      )}
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" maw={500} mb={action ? 8 : 0}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}

export function NoMatches(): ReactNode {
  return (
    <Empty icon={IconSearch} title="Nothing matches">
      Try a shorter search, or widen the filters.
    </Empty>
  );
}
