import { Box, Group, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface PanelProps {
  readonly title?: string;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  /** Tables and forms reach the edges. Anything else wants padding. */
  readonly padded?: boolean;
  readonly children: ReactNode;
}

export function Panel({ title, description, actions, padded = false, children }: PanelProps): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      {title && (
        <Group className="panel-head" justify="space-between" gap="xs">
          <Box flex="1 1 12rem">
            <Title order={2}>{title}</Title>
            {description && (
              <Text size="xs" c="dimmed">
                {description}
              </Text>
            )}
          </Box>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      )}
      {padded ? <Box p="md">{children}</Box> : children}
    </section>
  );
}
