import { Box, Group, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';

interface PageProps {
  readonly title: string;
  /** A link to the list that this page belongs to. */
  readonly parent?: ReactNode;
  readonly description?: ReactNode;
  readonly badges?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, parent, description, badges, actions, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · Leasehold`);
  return (
    <Stack gap="md" maw={1360} mx="auto">
      <Group justify="space-between" align="flex-end" gap="sm">
        <Box flex="1 1 20rem" miw={0}>
          {parent && <Box fz="sm">{parent}</Box>}
          <Group gap="xs">
            <Title order={1} className="value">
              {title}
            </Title>
            {badges}
          </Group>
          {description && (
            <Text c="dimmed" size="sm" mt={2} className="value">
              {description}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}
