import type { Subnet, UnknownDevice } from '@leasehold/contract';
import { Button, Group, Text, Title } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import { ReservationEditor } from '../subnets/reservation-editor.tsx';
import type { Column } from '../ui/data-table.tsx';
import { DeleteButton } from '../ui/delete-button.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { RelativeTime } from '../ui/time.tsx';
import { Dim, Mono, Plain } from '../ui/values.tsx';

function clashOf(holder: string | undefined, otherMacs: readonly string[]): string | undefined {
  const others = otherMacs.length > 0 && `${otherMacs.join(' and ')} answered too`;
  return [holder, others].filter(Boolean).join(' · ') || undefined;
}

const facts: Column<UnknownDevice>[] = [
  { header: 'Address', tight: true, cell: ({ address }) => <Mono>{address}</Mono> },
  { header: 'MAC', tight: true, cell: ({ mac }) => (mac ? <Mono>{mac}</Mono> : <Dim>Behind a router</Dim>) },
  { header: 'Maker', cell: ({ maker }) => <Plain>{maker}</Plain> },
  { header: 'First seen', from: 'md', cell: ({ firstSeenAt }) => <RelativeTime at={firstSeenAt} /> },
  { header: 'Last seen', cell: ({ lastSeenAt }) => <RelativeTime at={lastSeenAt} /> },
  {
    header: 'Clashes with',
    cell: ({ insteadOf, otherMacs }) => <Plain>{clashOf(insteadOf?.description, otherMacs)}</Plain>,
  },
];

/** `saysNone`: an empty list means something, since a sweep has finished with no doubts. */
export function UnknownDevices({ subnet, saysNone }: { subnet: Subnet; saysNone: boolean }): ReactNode {
  const paged = usePaged<UnknownDevice>('config', path`/subnets/${subnet.name}/unknown-devices`, {}, { limit: 25 });
  const [recording, record] = useState<UnknownDevice>();
  const [mayRecord, mayForget] = [useHasRole('operator'), useHasRole('admin')];

  const actions: Column<UnknownDevice> = {
    header: 'Actions',
    tight: true,
    cell: (device) => (
      <Group gap="xs" wrap="nowrap">
        {device.insteadOf?.kind !== 'reservation' && device.otherMacs.length === 0 && (
          <Button size="compact-xs" aria-label={`Record ${device.address}`} onClick={() => record(device)}>
            Record
          </Button>
        )}
        {mayForget && (
          <DeleteButton
            route={path`/subnets/${subnet.name}/sightings/${device.address}`}
            verb="Forget"
            what={device.address}
          >
            It no longer counts as using the address. If it is still there, the next sweep finds it again.
          </DeleteButton>
        )}
      </Group>
    ),
  };

  return (
    <>
      {paged.query.data?.total === 0 && saysNone && (
        <Text size="sm" c="dimmed" px="md" pb="md">
          Every device that was found is accounted for.
        </Text>
      )}
      {(paged.query.isError || Boolean(paged.query.data?.total)) && (
        <>
          <Title order={3} fz="sm" px="md" pb="xs">
            Unknown devices
          </Title>
          <PagedTable
            label="Unknown devices"
            paged={paged}
            rowKey={({ address }) => address}
            empty={null}
            columns={mayRecord ? [...facts, actions] : facts}
          />
        </>
      )}
      {recording && (
        <ReservationEditor
          subnet={subnet}
          isStatic
          target={{ blank: { address: recording.address, mac: recording.mac ?? undefined } }}
          onClose={() => record(undefined)}
        />
      )}
    </>
  );
}
