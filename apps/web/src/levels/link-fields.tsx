import { defaultLinkSettings, type LinkSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import type { Above } from './inheritance.ts';
import { InheritedChoice } from './inherited-choice.tsx';

const questions: Record<keyof LinkSettings, { label: string; description: string }> = {
  probe: { label: 'Probe before offering', description: 'Checks by ARP or ping that nobody uses the address.' },
  authoritative: {
    label: 'Authoritative',
    description: 'Tells a device from another network at once that its old address is wrong here.',
  },
  matchClientId: {
    label: 'Know devices by client identifier',
    description: 'With No, by hardware address alone. That suits machines that boot several systems.',
  },
  rapidCommit: { label: 'Rapid commit', description: 'Two messages in place of four, for devices that ask.' },
  bootp: { label: 'Answer BOOTP', description: 'Only devices with a reserved address are answered.' },
};

export const linkKeys = Object.keys(questions) as (keyof LinkSettings)[];

export function LinkFields({
  level,
  above,
  family,
}: {
  level: Field<LinkSettings>;
  above: Above;
  family?: 4 | 6;
}): ReactNode {
  return (
    <FieldGroup title="Behaviour on the link">
      <Columns>
        {linkKeys
          .filter((key) => family !== 6 || key === 'rapidCommit')
          .map((key) => (
            <InheritedChoice
              key={key}
              {...questions[key]}
              field={level.at(key)}
              choices={[
                [true, 'Yes'],
                [false, 'No'],
              ]}
              above={above}
              pick={(settings) => settings[key]}
              byDefault={defaultLinkSettings[key]}
            />
          ))}
      </Columns>
    </FieldGroup>
  );
}
