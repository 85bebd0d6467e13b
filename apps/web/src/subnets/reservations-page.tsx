import type { ReactNode } from 'react';
import { Page } from '../ui/page.tsx';
import { Panel } from '../ui/panel.tsx';
import { ReservationTable } from './reservation-table.tsx';

export default function ReservationsPage(): ReactNode {
  return (
    <Page
      title="Reservations"
      description="The reservations and static hosts of every subnet. They are added on a subnet's page."
    >
      <Panel>
        <ReservationTable />
      </Panel>
    </Page>
  );
}
