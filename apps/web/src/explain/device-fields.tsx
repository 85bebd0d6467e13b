import type { ExplainRequest, Subnet } from '@leasehold/contract';
import { Collapse, Stack, TagsInput, UnstyledButton } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import type { Field } from '../forms/field.ts';
import { bound, ChoiceField, namesAsChoices, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { NumberField } from '../forms/parsed-inputs.tsx';
import { PlainValue } from '../options/plain-value.tsx';

const rarer = [
  'clientId',
  'duid',
  'fqdn',
  'fqdnUpdates',
  'circuitId',
  'remoteId',
  'architecture',
  'requestedOptions',
] as const;

function RarerFields({ device }: { device: Field<ExplainRequest> }): ReactNode {
  return (
    <Columns>
      <TextField field={device.at('fqdn')} label="Full name (option 81)" />
      <ChoiceField
        field={device.at('fqdnUpdates')}
        label="Who should update DNS"
        unset="Not said"
        choices={[
          ['server', 'The server'],
          ['client', 'The device itself'],
          ['none', 'Nobody'],
        ]}
      />
      <TextField field={device.at('circuitId')} label="Circuit id" placeholder="Text, or 0x and bytes" />
      <TextField field={device.at('remoteId')} label="Remote id" placeholder="Text, or 0x and bytes" />
      <TextField field={device.at('clientId')} label="Client identifier" placeholder="Bytes" />
      <TextField field={device.at('duid')} label="DUID" placeholder="Bytes, for IPv6" />
      <NumberField field={device.at('architecture')} label="Architecture" placeholder="0 BIOS, 7 UEFI" />
      <PlainValue
        field={device.at('requestedOptions')}
        spec={{ type: 'uint8-list', min: 1 }}
        needed={false}
        label="Options it asks for"
        placeholder="All of them"
      />
    </Columns>
  );
}

export function DeviceFields({ device, subnets }: { device: Field<ExplainRequest>; subnets: Subnet[] }): ReactNode {
  const [expanded, setExpanded] = useState(() => rarer.some((key) => device.at(key).value !== undefined));
  const open = expanded || rarer.some((key) => device.at(key).errors.length > 0);
  const userClass = device.at('userClass');
  return (
    <Stack gap="sm">
      <ChoiceField
        field={device.at('subnet')}
        label="Subnet"
        choices={namesAsChoices(subnets.map(({ name }) => name))}
      />
      <Columns>
        <TextField field={device.at('hostname')} label="Host name" placeholder="None" />
        <TextField field={device.at('mac')} label="MAC" placeholder="A new device" />
        <TagsInput
          {...bound(userClass)}
          label="User classes"
          placeholder={userClass.value ? undefined : 'None'}
          value={[userClass.value ?? []].flat()}
          onChange={(values) => userClass.set(values.length > 0 ? values : undefined)}
        />
        <TextField field={device.at('vendorClass')} label="Vendor class" placeholder="None" />
      </Columns>
      <UnstyledButton className="link" fz="sm" aria-expanded={open} onClick={() => setExpanded(!open)}>
        {open ? 'Fewer details' : 'More details: option 81, relay, firmware'}
      </UnstyledButton>
      <Collapse expanded={open} keepMountedMode="display-none">
        <RarerFields device={device} />
      </Collapse>
    </Stack>
  );
}
