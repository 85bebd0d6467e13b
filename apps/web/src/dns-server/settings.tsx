import { DEFAULT_AUDIT_SECONDS, DEFAULT_OUTSIDE_REPLIES_PER_SECOND, type DnsSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { CheckField, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup, Rows } from '../forms/layout.tsx';
import { DurationField, ListField, NeededText, NumberField } from '../forms/parsed-inputs.tsx';
import { ServiceState } from '../overview/service-state.tsx';
import { formatDuration } from '../ui/duration.ts';
import { DnsListenField, ForwardersField, KeepPrivateField } from './listen-fields.tsx';

function ForwardZoneFields({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <FieldGroup
      title="Forwarding by domain"
      description="For Active Directory, a VPN or a reverse zone that is kept elsewhere. The longest match wins. External zones and delegations need no entry."
    >
      <Rows field={dns.at('forwardZones')} noun="domain" blank={{ name: '', forwarders: [] }}>
        {(row, index) => (
          <>
            <NeededText
              field={row.at('name')}
              aria-label={`Domain ${index + 1}`}
              placeholder="Domain"
              flex="1 1 10rem"
            />
            <ListField
              field={row.at('forwarders')}
              aria-label={`Servers of domain ${index + 1}`}
              placeholder="Its servers"
              flex="2 1 14rem"
            />
            <TextField
              field={row.at('comment')}
              aria-label={`Comment on domain ${index + 1}`}
              placeholder="Comment"
              flex="1 1 8rem"
            />
          </>
        )}
      </Rows>
    </FieldGroup>
  );
}

function AnswerFields({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  // It is on by default, so only "off" is written down.
  const rotation = dns.at('rotateAddresses').convert<boolean>(
    (value) => value ?? true,
    (isOn) => (isOn ? undefined : false),
  );
  return (
    <FieldGroup title="How it answers">
      <CheckField
        field={dns.at('bareNames')}
        label="Answer bare names"
        description="A device is found as laptop, with no domain, if its lease has that name."
      />
      <CheckField
        field={rotation}
        label="Rotate addresses"
        description="A name with several addresses gives them in a new order each time."
      />
      <CheckField
        field={dns.at('queryLog')}
        label="Keep a log of recent queries"
        description="In memory only. Operators and admins can see what each device looks up."
      />
      <Columns>
        <NumberField
          field={dns.at('outsideRepliesPerSecond')}
          label="Replies a second to an outside network"
          description="Over UDP, so that forged queries cannot flood others. 0 means no limit."
          placeholder={`${DEFAULT_OUTSIDE_REPLIES_PER_SECOND} (default)`}
        />
      </Columns>
    </FieldGroup>
  );
}

export function DnsServerFields({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <>
      <FieldGroup title="Where it answers">
        <ServiceState service="dns" />
        <DnsListenField dns={dns} />
      </FieldGroup>
      <FieldGroup title="Names outside the built-in zones">
        <ForwardersField dns={dns} />
        <KeepPrivateField dns={dns} />
        <ListField
          field={dns.at('allowForwarding')}
          label="Who may ask about outside names"
          description="Addresses or networks. A list takes the place of the subnets, their delegated prefixes, link-local addresses and this machine."
          placeholder="Our own networks (default)"
        />
      </FieldGroup>
      <ForwardZoneFields dns={dns} />
      <AnswerFields dns={dns} />
      <FieldGroup title="External zones">
        <Columns>
          <DurationField
            field={dns.at('auditSeconds')}
            label="Compare them with the leases every"
            description="What is ours and missing is restored. 0 means never."
            placeholder={`${formatDuration(DEFAULT_AUDIT_SECONDS)} (default)`}
          />
        </Columns>
      </FieldGroup>
    </>
  );
}
