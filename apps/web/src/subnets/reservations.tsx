import type { Subnet } from '@leasehold/contract';
import { type ReactNode, useState } from 'react';
import { useHasRole } from '../access/use-has-role.ts';
import { AddButton } from '../ui/buttons.tsx';
import { useFilters } from '../ui/filters.tsx';
import { Panel } from '../ui/panel.tsx';
import { ReservationEditor } from './reservation-editor.tsx';
import { ReservationTable } from './reservation-table.tsx';

/** A link can name an entry to open, as the search does. */
export function Reservations({ subnet }: { subnet: Subnet }): ReactNode {
  const [{ open: id }, change] = useFilters();
  const [adding, setAdding] = useState<{ isStatic: boolean }>();
  const buttons = useHasRole('operator') && (
    <>
      <AddButton onClick={() => setAdding({ isStatic: false })}>Add reservation</AddButton>
      <AddButton onClick={() => setAdding({ isStatic: true })}>Add static host</AddButton>
    </>
  );

  return (
    <Panel title="Reservations and static hosts" actions={buttons}>
      <ReservationTable subnet={subnet} />
      {adding && (
        <ReservationEditor subnet={subnet} target={{ blank: {} }} {...adding} onClose={() => setAdding(undefined)} />
      )}
      {id && <ReservationEditor key={id} subnet={subnet} target={{ id }} onClose={() => change({ open: undefined })} />}
    </Panel>
  );
}
