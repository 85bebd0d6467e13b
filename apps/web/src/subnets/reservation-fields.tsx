import { isStaticHost, type Subnet, splitList } from '@leasehold/contract';
import { canonicalMac } from '@leasehold/net';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { CommentField, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { ParsedField, PhraseListField, type Reading } from '../forms/parsed-inputs.tsx';
import { familyIn } from '../levels/family.ts';
import { AddressField } from './address-field.tsx';
import type { ReservationDraft } from './reservation-draft.ts';

/** Spaces may stand between addresses, or between the bytes of one. */
function readMacs(text: string): Reading<string | string[]> {
  const typed = text.split(/[,;]/).flatMap((part) => (canonicalMac(part) ? [part] : splitList(part)));
  const wrong = typed.find((mac) => canonicalMac(mac) === undefined);
  if (wrong !== undefined)
    return { ok: false, message: `"${wrong}" is not a hardware address such as 02:00:00:00:00:01` };
  const macs = typed.flatMap((mac) => canonicalMac(mac) ?? []);
  return { ok: true, value: macs.length > 1 ? macs : macs[0] };
}

function IdentifierFields({ reservation, cidr }: { reservation: Field<ReservationDraft>; cidr: string }): ReactNode {
  return (
    <FieldGroup title="The device" description="Give at least one way to know it.">
      <ParsedField
        field={reservation.at('mac')}
        label="MAC"
        data-autofocus
        description="In any spelling. For a device with several, put commas between them."
        needed={isStaticHost(reservation.value ?? {}) && 'give the MAC or another identifier of the device'}
        read={readMacs}
        format={(macs) => [macs].flat().join(', ')}
      />
      <Columns>
        {familyIn(cidr) === 4 && (
          <TextField field={reservation.at('clientId')} label="Client identifier" description="Option 61, as bytes." />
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
  );
}

interface ReservationFieldsProps {
  readonly reservation: Field<ReservationDraft>;
  readonly subnet: Subnet;
  readonly isStatic: boolean;
  readonly isNew: boolean;
  readonly focusesName: boolean;
}

export function ReservationFields({
  reservation,
  subnet,
  isStatic,
  isNew,
  focusesName,
}: ReservationFieldsProps): ReactNode {
  return (
    <>
      {!isStatic && <IdentifierFields reservation={reservation} cidr={subnet.cidr} />}
      <FieldGroup title={isStatic ? 'The host' : 'What it gets'}>
        <Columns>
          <TextField
            field={reservation.at('hostname')}
            label="Host name"
            description={isStatic ? 'It resolves to this address, if a zone holds it.' : 'No other device can take it.'}
            placeholder={isStatic ? undefined : 'What it asks for'}
            data-autofocus={focusesName || undefined}
            autoFocus={focusesName}
          />
          <AddressField reservation={reservation} subnet={subnet} isStatic={isStatic} offersNext={isNew} />
          {!isStatic && familyIn(subnet.cidr) === 6 && (
            <TextField field={reservation.at('prefix')} label="Delegated prefix" placeholder="Any, from a pool" />
          )}
        </Columns>
      </FieldGroup>
      <FieldGroup title="Notes">
        <CommentField field={reservation.at('comment')} />
        <PhraseListField
          field={reservation.at('tags')}
          label="Tags"
          description="To search by. Put commas between them."
        />
      </FieldGroup>
    </>
  );
}
