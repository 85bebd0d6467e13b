import type { DnsSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { ListField } from '../forms/parsed-inputs.tsx';

export function DnsListenField({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <ListField
      field={dns.at('listen')}
      label="Answer DNS on"
      description="Addresses of this machine, each with a port if it is not 53."
      placeholder="Nowhere"
    />
  );
}

export function ForwardersField({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <ListField
      field={dns.at('forwarders')}
      label="Forwarders"
      description="Asked about all other names. Without one, devices that use this server cannot look up the Internet."
      placeholder="None"
    />
  );
}
