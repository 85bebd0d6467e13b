import type { Config } from '@leasehold/contract';
import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { DnsListenField } from '../dns-server/listen-fields.tsx';
import type { Field } from '../forms/field.ts';
import { bound, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { PlainValue } from '../options/plain-value.tsx';
import { withDomain } from './follow-domain.ts';
import { ForwarderFields } from './forwarder-fields.tsx';

/** Where in the proposed document the new things are. */
export interface Proposed {
  readonly subnet: number;
  readonly zones: readonly number[];
}

export function ProposalFields({ config, proposed }: { config: Field<Config>; proposed: Proposed }): ReactNode {
  const subnet = config.at('subnets').at(proposed.subnet);
  const domain = subnet.at('naming').at('domain');

  function addresses(name: string, label: string, description: string): ReactNode {
    const field = subnet.at('options').at(name);
    return (
      <PlainValue spec={{ type: 'ip-list' }} needed={false} placeholder="None" {...{ field, label, description }} />
    );
  }

  function setDomain(text: string): void {
    config.set(config.value && withDomain(config.value, proposed.subnet, proposed.zones, text));
  }

  return (
    <>
      <FieldGroup title="Addresses">
        <Columns>
          <TextField field={subnet.at('name')} label="Subnet name" />
          <TextField field={subnet.at('cidr')} label="Network" />
          {[...(subnet.value?.pools ?? []).keys()].map((index) => (
            <TextField
              key={index}
              field={subnet.at('pools').at(index).at('range')}
              label={index === 0 ? 'Pool' : `Pool ${index + 1}`}
              description="Addresses to give out. Keep those set by hand outside it."
            />
          ))}
          {addresses('routers', 'Router', "The devices' way to other networks.")}
        </Columns>
      </FieldGroup>
      <FieldGroup title="Names">
        <Columns>
          <TextInput
            {...bound(domain)}
            label="Domain"
            description={`A device called laptop becomes laptop.${domain.value ?? config.value?.naming?.domain ?? ''}`}
            value={domain.value ?? config.value?.naming?.domain ?? ''}
            onChange={(event) => setDomain(event.currentTarget.value)}
          />
          {addresses(
            'domain-name-servers',
            'DNS servers that devices use',
            'With this machine here, they find each other by name.',
          )}
          {proposed.zones.map((index) => {
            const name = config.at('zones').at(index).at('name');
            const isReverse = name.value?.includes('.in-addr') ?? false;
            return <TextField key={index} field={name} label={isReverse ? 'Reverse zone' : 'Forward zone'} />;
          })}
        </Columns>
        <DnsListenField dns={config.at('dns')} />
        <ForwarderFields dns={config.at('dns')} />
      </FieldGroup>
    </>
  );
}
