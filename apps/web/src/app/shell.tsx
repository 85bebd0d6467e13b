import type { Caller } from '@leasehold/contract';
import { Alert, AppShell, Badge, Box, Burger, Group, Text } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import { IconPlugConnectedX } from '@tabler/icons-react';
import { Outlet } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { hasStatus } from '../api/client.ts';
import { type StreamState, useLiveUpdates } from '../api/live.ts';
import { useStatus } from '../api/queries.ts';
import { SearchButton } from '../search/search-button.tsx';
import { AccountMenu } from './account-menu.tsx';
import { Brand } from './brand.tsx';
import { Navigation } from './navigation.tsx';

const streamLooks: Record<StreamState, { label: string; color: string }> = {
  connecting: { label: 'Connecting', color: 'gray.5' },
  live: { label: 'Live', color: 'green.6' },
  dropped: { label: 'Reconnecting', color: 'yellow.6' },
};

function StreamLight({ state }: { state: StreamState }): ReactNode {
  const { label, color } = streamLooks[state];
  return (
    <Group gap={6} wrap="nowrap" role="status" aria-label="Live updates">
      <Box w={8} h={8} bg={color} bdrs="50%" />
      <Text size="sm" c="dimmed">
        {label}
      </Text>
    </Group>
  );
}

export function Shell({ caller }: { caller: Caller }): ReactNode {
  const [menuOpen, menu] = useDisclosure();
  const isPhone = useMediaQuery('(width < 48em)');
  const status = useStatus();
  const stream = useLiveUpdates();
  const state = status.isError ? 'dropped' : stream;

  return (
    <AppShell
      header={{ height: 50 }}
      navbar={{ width: 204, breakpoint: 'sm', collapsed: { mobile: !menuOpen } }}
      padding={{ base: 'sm', sm: 'lg' }}
      style={{ '--app-shell-border-color': 'var(--line)' }}
    >
      <AppShell.Header>
        <Group h="100%" px="md" gap="sm" wrap="nowrap">
          <a href="#page" className="skip-link link">
            Skip to the page
          </a>
          <Burger opened={menuOpen} onClick={menu.toggle} hiddenFrom="sm" size="sm" aria-label="Menu" />
          <Brand />
          {status.data?.demo && (
            <Badge color="blue" visibleFrom="xs">
              Demo
            </Badge>
          )}
          {status.data?.role === 'standby' && (
            <Badge
              color="gray"
              visibleFrom="xs"
              title={`This page comes from ${status.data.node}. Changes go on to the active node.`}
            >
              Standby
            </Badge>
          )}
          {caller.role === 'viewer' && (
            <Badge color="gray" visibleFrom="xs">
              Read only
            </Badge>
          )}
          <Box flex={1} />
          <SearchButton />
          <StreamLight state={state} />
          <AccountMenu caller={caller} />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar p="xs" inert={isPhone && !menuOpen} style={{ overflowY: 'auto' }}>
        <Navigation onNavigate={menu.close} />
        <Text size="xs" c="dimmed" mt="auto" px={10}>
          {status.data && `Version ${status.data.version}`}
        </Text>
      </AppShell.Navbar>
      <AppShell.Main id="page" tabIndex={-1} style={{ outline: 'none' }}>
        {state === 'dropped' && (
          <Alert color="yellow" icon={<IconPlugConnectedX />} p="xs" mb="md" maw={1360} mx="auto">
            Live updates have stopped, so what you see may be out of date. The page catches up when the server is back.
            {hasStatus(status.error, 503) && ` ${status.error?.message}`}
          </Alert>
        )}
        <Outlet />
      </AppShell.Main>
    </AppShell>
  );
}
