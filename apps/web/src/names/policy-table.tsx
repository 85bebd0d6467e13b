import { type NamingPolicy, recordsWritten } from '@leasehold/contract';
import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '../ui/data-table.tsx';

const devices = [
  { device: 'Asks the server to update', asked: { serverUpdates: true, noUpdates: false } },
  { device: 'Wants to update itself', asked: { serverUpdates: false, noUpdates: false } },
  { device: 'Wants no update', asked: { serverUpdates: false, noUpdates: true } },
  { device: 'Sends no name', asked: undefined },
];

interface Outcome {
  readonly device: string;
  readonly name: string;
  readonly forward: string;
  readonly reverse: string;
}

const columns: Column<Outcome>[] = [
  { header: 'A device that', cell: ({ device }) => device },
  { header: 'Is known as', cell: ({ name }) => name },
  { header: 'A record by', cell: ({ forward }) => forward },
  { header: 'PTR by', cell: ({ reverse }) => reverse },
];

function outcomeFor({ device, asked }: (typeof devices)[number], policy: NamingPolicy): Outcome {
  const isMadeUp = policy.generate === 'always' || asked === undefined;
  const written = isMadeUp && policy.generate === 'never' ? 'none' : recordsWritten(policy, asked);
  if (written === 'none') return { device, name: 'Not in DNS', forward: 'Nobody', reverse: 'Nobody' };
  const ownForward = asked === undefined || asked.noUpdates ? 'Nobody' : 'The device';
  const name = isMadeUp ? policy.template : 'Its own name';
  return { device, name, forward: written === 'both' ? 'The server' : ownForward, reverse: 'The server' };
}

/** It follows the form as it is changed. */
export function PolicyTable({ policy }: { policy: NamingPolicy }): ReactNode {
  const rows = devices.map((device) => outcomeFor(device, { ...policy, domain: policy.domain ?? 'example' }));
  return (
    <div className="panel">
      <DataTable label="What happens to each kind of device" columns={columns} rows={rows} />
      {policy.domain === undefined && (
        <Text size="xs" c="dimmed" className="panel-foot">
          This holds wherever a domain is set. Without one, nothing is published.
        </Text>
      )}
    </div>
  );
}
