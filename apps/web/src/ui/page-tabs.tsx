import { Tabs } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { useFilters } from './filters.tsx';

export interface PageTab {
  readonly id: string;
  readonly label: string;
  readonly content: ReactNode;
}

/** The parts of a page, with the chosen one in the URL. */
export function PageTabs({ tabs }: { tabs: readonly PageTab[] }): ReactNode {
  const [{ tab }] = useFilters();
  const navigate = useNavigate();
  const current = tabs.find(({ id }) => id === tab) ?? tabs[0];
  return (
    <Tabs
      value={current?.id}
      keepMounted={false}
      onChange={(id) => void navigate({ to: '.', search: { tab: id ?? undefined }, replace: true })}
    >
      <Tabs.List mb="md">
        {tabs.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ id, content }) => (
        <Tabs.Panel key={id} value={id}>
          {content}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
