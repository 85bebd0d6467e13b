import { type Reservation, reservationKey, reservationMacs, type Subnet } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import { path } from '../api/client.ts';
import { usePaged } from '../api/use-paged.ts';
import type { Target } from '../forms/entry-drawer.tsx';
import { LevelSummary } from '../levels/level-summary.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { Empty, NoMatches } from '../ui/empty.tsx';
import { SearchBox, useFilters } from '../ui/filters.tsx';
import { PagedTable } from '../ui/paged-table.tsx';
import { Panel } from '../ui/panel.tsx';
import { EditLink, Mono, Plain } from '../ui/values.tsx';
import { ReservationEditor } from './reservation-editor.tsx';

function identifiers(reservation: Reservation): string {
  const { clientId, duid, circuitId } = reservation;
  const others = [clientId && `client id ${clientId}`, duid && `DUID ${duid}`, circuitId && `circuit ${circuitId}`];
  return [...reservationMacs(reservation), ...others].filter(Boolean).join(', ');
}

export function Reservations({ subnet }: { subnet: Subnet }): ReactNode {
  const [{ q }] = useFilters();
  const paged = usePaged<Reservation>('config', path`/subnets/${subnet.name}/reservations`, { q }, { limit: 25 });
  const [target, setTarget] = useState<Target<Reservation>>();
  const none = (
    <Empty title="No reservations">
      A reservation gives one device a fixed address or name. The quickest way is to open its lease and choose Reserve.
    </Empty>
  );

  return (
    <Panel
      title="Reservations"
      actions={
        <>
          <SearchBox size="xs" label="Search reservations" placeholder="Name, address or MAC" />
          <AddButton onClick={() => setTarget({ blank: {} })}>Add reservation</AddButton>
        </>
      }
    >
      <PagedTable
        label="Reservations"
        paged={paged}
        rowKey={reservationKey}
        empty={q ? <NoMatches /> : none}
        columns={[
          {
            header: 'Address',
            tight: true,
            cell: (reservation) => (
              <EditLink onClick={() => setTarget({ id: reservationKey(reservation) })}>
                {reservation.address ? <Mono>{reservation.address}</Mono> : 'From a pool'}
              </EditLink>
            ),
          },
          { header: 'Host name', cell: ({ hostname }) => <Plain>{hostname}</Plain> },
          { header: 'Device', cell: (reservation) => <Mono>{identifiers(reservation)}</Mono> },
          { header: 'Sets', cell: (reservation) => <LevelSummary settings={reservation} /> },
          { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
        ]}
      />
      {target && <ReservationEditor subnet={subnet} target={target} onClose={() => setTarget(undefined)} />}
    </Panel>
  );
}
