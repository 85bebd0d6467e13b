import type { DnsSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { CheckField } from '../forms/inputs.tsx';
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
      description="Asked about all other names, in this order. Without one, devices cannot look up the Internet. For DNS over TLS, write tls://ADDRESS#NAME, with the name in its certificate."
      placeholder="None"
    />
  );
}

export function KeepPrivateField({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <CheckField
      field={dns.at('keepPrivate')}
      label="Keep private names from the forwarders"
      description="Bare names, .local, home.arpa and the reverse names of private addresses. A public forwarder cannot know them."
    />
  );
}
