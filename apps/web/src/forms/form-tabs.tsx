import { Badge, Stack, Tabs } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { covers } from './field.ts';
import type { Form } from './use-form.ts';

export interface FormTab {
  readonly label: string;
  /** The keys that it edits. The first tab has all that no other names. */
  readonly keys?: readonly string[];
  /** How many values are set in it. */
  readonly count?: number;
  readonly content: ReactNode;
}

/** One form on several tabs. A refusal opens the tab that holds its first error. */
export function FormTabs<Value>({
  form,
  tabs,
  first,
}: {
  form: Form<Value>;
  tabs: readonly FormTab[];
  first?: string;
}): ReactNode {
  const tabOf = (field: string): FormTab | undefined =>
    tabs.find(({ keys = [] }) => keys.some((key) => covers(key, field))) ?? tabs[0];

  const [open, setOpen] = useState(first ?? tabs[0]?.label);
  const [answered, setAnswered] = useState(form.refusal);
  if (answered !== form.refusal) {
    setAnswered(form.refusal);
    const field = form.refusal[0]?.field;
    if (field) setOpen(tabOf(field)?.label);
  }

  function mark(tab: FormTab): ReactNode {
    const errors = form.root.errors.filter(({ field }) => field !== '' && tabOf(field) === tab).length;
    if (errors === 0 && !tab.count) return undefined;
    return (
      <Badge size="sm" color={errors > 0 ? 'red' : 'gray'} aria-hidden>
        {errors > 0 ? '!' : tab.count}
      </Badge>
    );
  }

  return (
    <Tabs value={open} onChange={(label) => setOpen(label ?? undefined)} styles={{ tabSection: { width: 'auto' } }}>
      <Tabs.List px="xs">
        {tabs.map((tab) => (
          <Tabs.Tab key={tab.label} value={tab.label} px="sm" rightSection={mark(tab)}>
            {tab.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ label, content }) => (
        <Tabs.Panel key={label} value={label}>
          <Stack p="md">{content}</Stack>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
