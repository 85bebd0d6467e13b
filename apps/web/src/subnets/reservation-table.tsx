import {
  isStaticHost,
  type ListedReservation,
  type Reservation,
  reservationMacs,
  type Subnet,
} from '@leasehold/contract';
import { Group, Text } from '@mantine/core';
import { type ReactNode, useMemo, useState } from 'react';
import { LabelledMark } from '../addresses/address-mark.tsx';
import { useConfig } from '../api/queries.ts';
import { usePaged } from '../api/use-paged.ts';
import { LevelSummary } from '../levels/level-summary.tsx';
import type { Column } from '../ui/data-table.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { FilterSelect, SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { EditLink, Mono, Plain, SubnetLink, Tags } from '../ui/values.tsx';
import { ReservationEditor } from './reservation-editor.tsx';
import { useUnresolved } from './use-unresolved.ts';

const kinds = [
  { value: 'false', label: 'By DHCP' },
  { value: 'true', label: 'Static hosts' },
];

function Device({ reservation }: { reservation: Reservation }): ReactNode {
  if (isStaticHost(reservation)) return <LabelledMark kind="static-host" />;
  const { clientId, duid, circuitId } = reservation;
  const others = [clientId && `client id ${clientId}`, duid && `DUID ${duid}`, circuitId && `circuit ${circuitId}`];
  return <Mono>{[...reservationMacs(reservation), ...others].filter(Boolean).join(', ')}</Mono>;
}

function HostName({ name, trouble }: { name: string | undefined; trouble: string | undefined }): ReactNode {
  return (
    <>
      <Plain>{name}</Plain>
      {trouble !== undefined && (
        <Text size="xs" c="var(--mantine-color-error)" miw={140} maw={260} style={{ whiteSpace: 'normal' }}>
          Not in DNS: {trouble}.
        </Text>
      )}
    </>
  );
}

/** The filter takes no notice of case, so each tag is offered in one spelling. */
function tagsIn(subnets: readonly Subnet[]): string[] {
  const tags = subnets.flatMap(({ reservations = [] }) => reservations.flatMap((entry) => entry.tags ?? []));
  const spellings = new Map([...new Set(tags)].map((tag) => [tag.toLowerCase(), tag]));
  return [...spellings.values()].toSorted((left, right) => left.localeCompare(right));
}

/** The reservations and static hosts of one subnet, or of all. The server searches and filters them. */
export function ReservationTable({ subnet }: { subnet?: Subnet }): ReactNode {
  const { subnets } = useConfig();
  const [{ q, tag, static: isStatic }] = useFilters();
  const filters = { subnet: subnet?.name, q, tag, static: isStatic };
  const paged = usePaged<ListedReservation>('config', '/reservations', filters, { limit: subnet ? 25 : 50 });
  const unresolved = useUnresolved(paged.query.data?.items);
  const tags = useMemo(() => tagsIn(subnet ? [subnet] : subnets), [subnet, subnets]);
  const [opened, open] = useState<ListedReservation>();
  const home = subnet ?? subnets.find(({ name }) => name === opened?.subnet);

  const none = (
    <Empty title="No reservations or static hosts">
      A reservation gives one device a fixed address or name. A static host records a device whose address is set by
      hand. To add either, choose an address of the subnet.
    </Empty>
  );
  const subnetColumn: Column<ListedReservation> = {
    header: 'Subnet',
    cell: (row) => <SubnetLink>{row.subnet}</SubnetLink>,
  };
  const columns: Column<ListedReservation>[] = [
    {
      header: 'Address',
      tight: true,
      cell: (row) => (
        <EditLink onClick={() => open(row)}>{row.address ? <Mono>{row.address}</Mono> : 'From a pool'}</EditLink>
      ),
    },
    { header: 'Host name', cell: (row) => <HostName name={row.hostname} trouble={unresolved.get(row.address)} /> },
    ...(subnet ? [] : [subnetColumn]),
    { header: 'Device', cell: (row) => <Device reservation={row} /> },
    { header: 'Tags', cell: (row) => <Tags values={row.tags ?? []} /> },
    { header: 'Sets', cell: (row) => <LevelSummary settings={row} /> },
    { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
  ];

  return (
    <>
      <Group gap="xs" className="panel-head">
        <SearchBox label="Search reservations" placeholder="Name, address, MAC, comment or tag" />
        <FilterSelect parameter="static" label="Kind" unset="Both kinds" choices={kinds} />
        {(tags.length > 0 || tag) && <FilterSelect parameter="tag" label="Tag" unset="Any tag" choices={tags} />}
      </Group>
      <PagedTable
        label="Reservations"
        paged={paged}
        rowKey={(row) => `${row.subnet} ${row.id}`}
        empty={q || tag || isStatic ? <NoMatches /> : none}
        columns={columns}
      />
      {opened && home && <ReservationEditor subnet={home} target={{ id: opened.id }} onClose={() => open(undefined)} />}
    </>
  );
}
