import { type SweepSettings, sweepLimits } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { NumberField } from '../forms/parsed-inputs.tsx';

export function SweepFields({ sweep }: { sweep: Field<SweepSettings> }): ReactNode {
  const { arp, ping } = sweepLimits.perSecond;
  return (
    <FieldGroup title="Sweeps" description="A sweep asks each address whether a device is there.">
      <Columns>
        <NumberField field={sweep.at('everyHours')} label="Hours between sweeps" placeholder="Only on request" />
        <TextField field={sweep.at('range')} label="Part to sweep" placeholder="All addresses" />
        <NumberField
          field={sweep.at('perSecond')}
          label="Packets a second"
          description="Lower it if the switch limits ARP on this server's port."
          placeholder={`${arp} by ARP, ${ping} by ping`}
        />
      </Columns>
    </FieldGroup>
  );
}
