import { DEFAULT_AUDIT_SECONDS, type DnsSettings } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { DurationField, ListField } from '../forms/parsed-inputs.tsx';
import { SettingsForm } from '../forms/settings-form.tsx';
import { ServiceState } from '../overview/service-state.tsx';
import { formatDuration } from '../ui/duration.ts';
import { Page } from '../ui/page.tsx';
import { PageTabs } from '../ui/page-tabs.tsx';
import { Keys } from './keys.tsx';
import { DnsListenField, ForwardersField } from './listen-fields.tsx';

function DnsServerFields({ dns }: { dns: Field<DnsSettings> }): ReactNode {
  return (
    <>
      <FieldGroup title="Where it answers">
        <ServiceState service="dns" />
        <DnsListenField dns={dns} />
      </FieldGroup>
      <FieldGroup title="Names outside the built-in zones">
        <ForwardersField dns={dns} />
        <ListField
          field={dns.at('allowForwarding')}
          label="Who may ask about them"
          description="Addresses or networks. A list takes the place of the default."
          placeholder="The subnets and this machine (default)"
        />
      </FieldGroup>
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

export default function DnsServerPage(): ReactNode {
  const form = <SettingsForm>{(settings) => <DnsServerFields dns={settings.at('dns')} />}</SettingsForm>;
  return (
    <Page
      title="DNS server"
      description="It answers for the built-in zones, and passes other questions to the forwarders."
    >
      <PageTabs
        tabs={[
          { id: 'settings', label: 'Settings', content: form },
          { id: 'keys', label: 'Keys', content: <Keys /> },
        ]}
      />
    </Page>
  );
}
