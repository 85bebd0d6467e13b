import type { ExplainStep, Explanation, SettingSource } from '@leasehold/contract';
import { Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { outcomeWords } from '../conflicts/conflict-words.ts';
import { formatOption } from '../options/option-words.ts';
import { DataTable } from '../ui/data-table.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Facts } from '../ui/facts.tsx';
import { Panel } from '../ui/panel.tsx';
import { StateBadge, type StateLook } from '../ui/state-badge.tsx';
import { Dim, Mono, Plain, Tags } from '../ui/values.tsx';

const stages: Record<ExplainStep['stage'], string> = {
  subnet: 'Subnet',
  client: 'Device',
  class: 'Class',
  reservation: 'Reservation',
  pool: 'Pool',
  address: 'Address',
  'lease-time': 'Lease time',
  options: 'Options',
  name: 'Name',
  conflict: 'Conflict',
};

const results: Record<ExplainStep['result'], StateLook> = {
  used: { label: 'Used', color: 'green' },
  skipped: { label: 'Skipped', color: 'gray' },
  refused: { label: 'Refused', color: 'red' },
  noted: { label: 'Noted', color: 'blue' },
};

function describeSource(source: SettingSource | undefined): string {
  if (source?.level === 'top') return 'server-wide';
  return [source?.level, source?.name].filter(Boolean).join(' ');
}

function Outcome({ explanation }: { explanation: Explanation }): ReactNode {
  const { address, fqdn, subnet, pool, classes, leaseSeconds, boot, conflict } = explanation;
  const refusal = (
    <Text span inherit c="var(--mantine-color-error)">
      None. The steps below say why.
    </Text>
  );
  return (
    <Facts
      facts={[
        ['Address', address ? <Mono key="address">{address}</Mono> : refusal],
        ['Name', address && (fqdn ?? 'None')],
        ['Conflict', conflict && `${conflict.fqdn} is taken. ${outcomeWords[conflict.outcome]}.`],
        ['Subnet', subnet],
        ['Pool', pool && <Mono>{pool}</Mono>],
        ['Classes', classes.length > 0 && <Tags values={classes} />],
        ['Lease time', leaseSeconds && formatDuration(leaseSeconds)],
        ['Boots', boot && [boot.file, boot.serverName, boot.nextServer].filter(Boolean).join(' · ')],
      ]}
    />
  );
}

export function OptionsGiven({ explanation: { options, optionSources } }: { explanation: Explanation }): ReactNode {
  return (
    <DataTable
      label="Options sent"
      rows={Object.entries(options)}
      columns={[
        { header: 'Option', cell: ([name]) => name },
        { header: 'Value', cell: ([, value]) => <Mono>{formatOption(value)}</Mono> },
        { header: 'From', cell: ([name]) => <Dim>{describeSource(optionSources[name])}</Dim> },
      ]}
    />
  );
}

export function ExplanationView({ explanation }: { explanation: Explanation }): ReactNode {
  const { steps } = explanation;
  const options = Object.entries(explanation.options);
  return (
    <Stack>
      <Panel title="It would get" padded>
        <Outcome explanation={explanation} />
      </Panel>
      <Panel title="Step by step">
        <DataTable
          label="Steps"
          rows={steps}
          columns={[
            { header: 'Step', width: 110, cell: ({ stage }) => stages[stage] },
            { header: 'Result', width: 90, cell: ({ result }) => <StateBadge look={results[result]} /> },
            { header: 'Why', cell: ({ detail }) => <Plain>{detail}</Plain> },
          ]}
        />
      </Panel>
      {options.length > 0 && (
        <Panel title="Options sent">
          <OptionsGiven explanation={explanation} />
        </Panel>
      )}
    </Stack>
  );
}
