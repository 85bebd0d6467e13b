import { isStaticHost, type Reservation, reservationKey, type Subnet } from '@leasehold/contract';
import { Radio } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { path } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { TryDraft } from '../explain/try-draft.tsx';
import { EntryDrawer, type EntryEditorProps, entryRoute, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import type { FormTab } from '../forms/form-tabs.tsx';
import { Columns } from '../forms/layout.tsx';
import { useOriginal } from '../forms/use-editor.ts';
import { familyIn } from '../levels/family.ts';
import { abovePool } from '../levels/inheritance.ts';
import { levelTabs, withEntry } from '../levels/level-tabs.tsx';
import { asStaticHost, NEXT_FREE, type ReservationDraft } from './reservation-draft.ts';
import { ReservationFields } from './reservation-fields.tsx';
import { useNextFree } from './use-next-free.ts';

function KindChoice({ isStatic, onChange }: { isStatic: boolean; onChange: (isStatic: boolean) => void }): ReactNode {
  return (
    <Radio.Group
      label="This device"
      px="md"
      pb="sm"
      labelProps={{ mb: 6 }}
      value={isStatic ? 'static' : 'dhcp'}
      onChange={(kind) => onChange(kind === 'static')}
    >
      <Columns>
        <Radio
          value="dhcp"
          label="Gets its address by DHCP"
          description="A reservation. It is recognised when it asks."
        />
        <Radio
          value="static"
          label="Has its address set by hand"
          description="A static host. Its address is never leased."
        />
      </Columns>
    </Radio.Group>
  );
}

function TryReservation({
  subnet,
  id,
  draft = {},
}: {
  subnet: Subnet;
  id?: string;
  draft?: ReservationDraft;
}): ReactNode {
  const config = useConfig();
  const nextFree = useNextFree(subnet.name, draft).data;
  const { within, ...entry } = draft;
  const { mac, clientId, duid, circuitId } = entry;
  const address = entry.address === NEXT_FREE ? nextFree : entry.address;
  const reservations = withEntry(subnet.reservations, (old) => reservationKey(old) === id, { ...entry, address });
  const subnets = withEntry(config.subnets, ({ name }) => name === subnet.name, { ...subnet, reservations });
  const device = { subnet: subnet.name, mac: [mac].flat()[0], clientId, duid, circuitId };
  return <TryDraft draft={{ ...config, subnets }} device={device} />;
}

interface ReservationEditorProps extends EntryEditorProps<ReservationDraft> {
  readonly subnet: Subnet;
  /** A new entry starts as a static host. A MAC among its starting values is used only if the admin chooses DHCP. */
  readonly isStatic?: boolean;
}

export function ReservationEditor({
  subnet,
  isStatic: startsStatic = false,
  ...props
}: ReservationEditorProps): ReactNode {
  const config = useConfig();
  const list = path`/subnets/${subnet.name}/reservations`;
  const id = targetId(props.target);
  const stored = useOriginal<Reservation>(entryRoute(list, props.target), id !== undefined).data?.value;
  const wasStatic = stored !== undefined && isStaticHost(stored);
  const [chosen, choose] = useState<boolean>();
  const isStatic = chosen ?? (stored ? wasStatic : startsStatic);

  function tabs(reservation: Field<ReservationDraft>): FormTab[] {
    const fields = {
      reservation,
      subnet,
      isStatic,
      isNew: id === undefined,
      focusesName: isStatic && chosen === undefined,
    };
    const general = { label: 'General', content: <ReservationFields {...fields} /> };
    const levels = levelTabs({ level: reservation, above: abovePool(config, subnet) }, familyIn(subnet.cidr));
    if (isStatic) {
      const hasNaming = (stored?.naming ?? reservation.value?.naming) !== undefined;
      return [general, ...levels.filter(({ keys }) => hasNaming && keys?.includes('naming'))];
    }
    return [
      general,
      ...levels,
      { label: 'Try it', content: <TryReservation subnet={subnet} id={id} draft={reservation.value} /> },
    ];
  }

  return (
    <EntryDrawer
      {...props}
      list={list}
      noun={isStatic ? 'Static host' : 'Reservation'}
      needs="operator"
      deleting={
        wasStatic
          ? 'Its name no longer resolves, and its address can be given to another device.'
          : 'The device is served like any other from its next renewal, and may change address.'
      }
      header={<KindChoice isStatic={isStatic} onChange={choose} />}
      tabs={tabs}
      toBody={(draft) => (isStatic ? asStaticHost(draft, wasStatic) : draft)}
      outcome={(sent, saved) => (sent.address === NEXT_FREE ? `with the address ${saved.address}` : undefined)}
    />
  );
}
