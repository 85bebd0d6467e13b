import { Code, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import type { ReactNode } from 'react';
import { Brand } from '../app/brand.tsx';

/** The frame of the pages that are seen before signing in. */
export function Door({ title, children }: { title: string; children: ReactNode }): ReactNode {
  useDocumentTitle(`${title} · Leasehold`);
  return (
    <Stack component="main" maw={420} mx="auto" px="md" pt="14vh" pb="xl" align="center">
      <Brand />
      <Stack className="panel" p="xl" w="100%">
        <Title order={1}>{title}</Title>
        {children}
      </Stack>
    </Stack>
  );
}

export function NeedsLink(): ReactNode {
  return (
    <Door title="Open the set-up link">
      <Text size="sm">
        This server has no admin yet. When it started, it printed a one-time link that ends in{' '}
        <Code>/setup#token=…</Code>
      </Text>
      <Text size="sm" c="dimmed">
        Find the link in the terminal or the service's log, and open it to create the first account.
      </Text>
    </Door>
  );
}
