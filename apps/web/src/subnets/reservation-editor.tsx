import { type Reservation, reservationKey, type Subnet, splitList } from '@leasehold/contract';
import { canonicalMac } from '@leasehold/net';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import type { FormTab } from '../forms/form-tabs.tsx';
import { CommentField, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { ParsedField, type Reading } from '../forms/parsed-inputs.tsx';
import { familyIn } from '../levels/family.ts';
import { abovePool } from '../levels/inheritance.ts';
import { levelTabs, tryTab, withEntry } from '../levels/level-tabs.tsx';

/** Spaces may stand between addresses, or between the bytes of one. */
function readMacs(text: string): Reading<string | string[]> {
  const typed = text.split(/[,;]/).flatMap((part) => (canonicalMac(part) ? [part] : splitList(part)));
  const wrong = typed.find((mac) => canonicalMac(mac) === undefined);
  if (wrong !== undefined)
    return { ok: false, message: `"${wrong}" is not a hardware address such as 02:00:00:00:00:01` };
  const macs = typed.flatMap((mac) => canonicalMac(mac) ?? []);
  return { ok: true, value: macs.length > 1 ? macs : macs[0] };
}

function ReservationFields({ reservation, cidr }: { reservation: Field<Reservation>; cidr: string }): ReactNode {
  return (
    <>
      <FieldGroup title="The device" description="Give at least one way to know it.">
        <ParsedField
          field={reservation.at('mac')}
          label="MAC"
          description="In any spelling. For a device with several, put commas between them."
          read={readMacs}
          format={(macs) => [macs].flat().join(', ')}
        />
        <Columns>
          {familyIn(cidr) === 4 && (
            <TextField
              field={reservation.at('clientId')}
              label="Client identifier"
              description="Option 61, as bytes."
            />
          )}
          <TextField
            field={reservation.at('duid')}
            label="DUID"
            description="As bytes. Some IPv4 clients send one too."
          />
          <TextField
            field={reservation.at('circuitId')}
            label="Circuit id"
            description="Whatever is on this switch port. Text, or 0x and bytes."
          />
        </Columns>
      </FieldGroup>
      <FieldGroup title="What it gets">
        <Columns>
          <TextField
            field={reservation.at('address')}
            label="Address"
            description={`In ${cidr}, inside a pool or not.`}
            placeholder="Any, from a pool"
          />
          <TextField
            field={reservation.at('hostname')}
            label="Host name"
            description="No other device can take it."
            placeholder="What it asks for"
          />
          {familyIn(cidr) === 6 && (
            <TextField field={reservation.at('prefix')} label="Delegated prefix" placeholder="Any, from a pool" />
          )}
        </Columns>
        <CommentField field={reservation.at('comment')} />
      </FieldGroup>
    </>
  );
}

export function ReservationEditor({ subnet, ...props }: EntryEditorProps<Reservation> & { subnet: Subnet }): ReactNode {
  const config = useConfig();

  function tabs(reservation: Field<Reservation>): FormTab[] {
    const { mac, clientId, duid, circuitId } = reservation.value ?? {};
    const isOld = (entry: Reservation): boolean => reservationKey(entry) === targetId(props.target);
    const reservations = withEntry(subnet.reservations, isOld, reservation.value);
    const subnets = withEntry(config.subnets, ({ name }) => name === subnet.name, { ...subnet, reservations });
    return [
      { label: 'General', content: <ReservationFields reservation={reservation} cidr={subnet.cidr} /> },
      ...levelTabs({ level: reservation, above: abovePool(config, subnet) }, familyIn(subnet.cidr)),
      tryTab({ ...config, subnets }, { subnet: subnet.name, mac: [mac].flat()[0], clientId, duid, circuitId }),
    ];
  }

  return (
    <EntryDrawer
      {...props}
      list={path`/subnets/${subnet.name}/reservations`}
      noun="Reservation"
      deleting="The device is served like any other from its next renewal, and may change address."
      tabs={tabs}
    />
  );
}
