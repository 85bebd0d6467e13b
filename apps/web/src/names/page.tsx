import { normaliseName } from '@leasehold/net';
import { Button, Group, TextInput } from '@mantine/core';
import { useNavigate } from '@tanstack/react-router';
import { type ReactNode, useState } from 'react';
import { verbatim } from '../forms/inputs.tsx';
import { SettingsForm } from '../forms/settings-form.tsx';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { NamePolicyFields } from './policy-fields.tsx';
import { NameRules } from './rules.tsx';

function TimelineLookup(): ReactNode {
  const navigate = useNavigate();
  const [typed, setTyped] = useState('');
  const fqdn = normaliseName(typed);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (fqdn !== '') void navigate({ to: '/names/$fqdn', params: { fqdn } });
      }}
    >
      <Group gap="xs" wrap="nowrap">
        <TextInput
          {...verbatim}
          aria-label="Full name"
          placeholder="A full name"
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
        <Button type="submit" variant="default" flex="none">
          Show timeline
        </Button>
      </Group>
    </form>
  );
}

export default function NamesPage(): ReactNode {
  const policy = <SettingsForm>{(settings) => <NamePolicyFields level={settings} above={[]} />}</SettingsForm>;
  return (
    <Page
      title="Names"
      description="How devices get their DNS names. A subnet, pool, class or reservation can override any of it."
      actions={<TimelineLookup />}
    >
      <PageTabs
        tabs={[
          { id: 'policy', label: 'Policy', content: policy },
          { id: 'rules', label: 'Rules for single devices', content: <NameRules /> },
        ]}
      />
    </Page>
  );
}
