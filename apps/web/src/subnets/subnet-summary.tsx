import { type Config, DEFAULT_LEASE_SECONDS, familyOf, resolveNaming, type Subnet } from '@leasehold/contract';
import { Button, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { policyQuestions } from '../names/policy-words.ts';
import { formatOption } from '../options/option-words.ts';
import { formatDuration } from '../ui/duration.ts';
import { type Fact, Facts } from '../ui/facts.tsx';
import { Panel } from '../ui/panel.tsx';

interface SubnetSummaryProps {
  readonly subnet: Subnet;
  readonly config: Config;
  readonly onEdit: (tab: string) => void;
}

/** What applies in the subnet, with what it inherits filled in. */
export function SubnetSummary({ subnet, config, onEdit }: SubnetSummaryProps): ReactNode {
  const verb = useHasRole('admin') ? 'Edit' : 'Show';
  const options = { ...config.options, ...subnet.options };
  const naming = resolveNaming([subnet.naming, config.naming]);

  function panel(title: string, tab: string, facts: Fact[]): ReactNode {
    const edit = (
      <Button
        variant="subtle"
        size="compact-xs"
        aria-label={`${verb} ${tab.toLowerCase()}`}
        onClick={() => onEdit(tab)}
      >
        {verb}
      </Button>
    );
    return (
      <Panel title={title} actions={edit} padded>
        <Facts facts={facts} />
      </Panel>
    );
  }

  function answer(key: 'onConflict' | 'forwardUpdates' | 'overrideNoUpdate'): string | undefined {
    return naming.domain && policyQuestions[key].choices.find(([value]) => value === naming[key])?.[1];
  }

  return (
    <SimpleGrid cols={{ base: 1, md: 2 }}>
      {panel('What devices are told', 'Options', [
        [
          'Routers',
          familyOf(subnet) === 6 ? 'Those that advertise themselves' : formatOption(options.routers ?? 'None'),
        ],
        [
          'DNS servers',
          formatOption(options[familyOf(subnet) === 6 ? 'dns-servers' : 'domain-name-servers'] ?? 'None'),
        ],
        ['Search list', formatOption(options['domain-search'] ?? 'None')],
        ['Lease time', formatDuration(subnet.leaseSeconds ?? config.leaseSeconds ?? DEFAULT_LEASE_SECONDS)],
      ])}
      {panel('Their names', 'Names', [
        ['Domain', naming.domain ?? 'None, so no names are published'],
        ['Name is taken', answer('onConflict')],
        ['Registers itself', answer('forwardUpdates')],
        ['Opts out of DNS', answer('overrideNoUpdate')],
      ])}
    </SimpleGrid>
  );
}
