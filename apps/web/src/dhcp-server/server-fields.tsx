import { DEFAULT_DECLINE_SECONDS, DEFAULT_POOL_WARNING_PERCENT, type GlobalSettings } from '@leasehold/contract';
import { Button, Group, TagsInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useInterfaces } from '../api/queries.ts';
import type { Field } from '../forms/field.ts';
import { bound, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { DurationField, ListField, NumberField } from '../forms/parsed-inputs.tsx';
import { LinkFields } from '../levels/link-fields.tsx';
import { ServiceState } from '../overview/service-state.tsx';
import { formatDuration } from '../ui/duration.ts';
import { OtherServers, useServerSearch } from './other-servers.tsx';

function Interfaces({ field }: { field: Field<string[]> }): ReactNode {
  const present = useInterfaces().data?.items.filter(({ loopback }) => !loopback) ?? [];
  const search = useServerSearch();
  const names = field.value ?? [];
  return (
    <>
      <TagsInput
        {...bound(field)}
        label="Interfaces"
        description="Devices and relays on these are answered. One that does not exist yet is taken up when it appears."
        placeholder={names.length === 0 ? 'None' : undefined}
        splitChars={[',', ' ']}
        data={present.map(({ name }) => name)}
        value={names}
        onChange={(values) => field.set(values.length > 0 ? values : undefined)}
      />
      {names.length > 0 && (
        <Group gap="xs">
          {names.map((name) => (
            <Button
              key={name}
              variant="default"
              size="xs"
              loading={search.isPending && search.variables === name}
              onClick={() => search.mutate(name)}
            >
              Look for other servers on {name}
            </Button>
          ))}
        </Group>
      )}
      <OtherServers search={search} />
    </>
  );
}

export function DhcpServerFields({ settings }: { settings: Field<GlobalSettings> }): ReactNode {
  const dhcp = settings.at('dhcp');
  return (
    <>
      <FieldGroup title="Where it answers">
        <ServiceState service="dhcp" />
        <Interfaces field={dhcp.at('interfaces')} />
        <Columns>
          <ListField
            field={dhcp.at('listen')}
            label="Addresses for relays only"
            description="Addresses of this machine, each with a port if it is not 67."
            placeholder="None"
          />
          <ListField
            field={dhcp.at('trustedRelays')}
            label="Trusted relays"
            description="Addresses or networks. With a list, other relays are ignored."
            placeholder="Any relay that names a subnet"
          />
          <ListField
            field={dhcp.at('floatingAddresses')}
            label="Floating addresses"
            description="Those that keepalived moves to the active node. Clients then renew with whichever that is."
            placeholder="None"
          />
        </Columns>
      </FieldGroup>
      <LinkFields level={settings} above={[]} />
      <FieldGroup title="Housekeeping">
        <Columns>
          <TextField
            field={dhcp.at('serverDuid')}
            label="Server DUID"
            description="What DHCPv6 clients know this server by."
            placeholder="One of its own"
          />
          <DurationField
            field={dhcp.at('declineSeconds')}
            label="Set aside an address found in use for"
            placeholder={`${formatDuration(DEFAULT_DECLINE_SECONDS)} (default)`}
          />
          <NumberField
            field={dhcp.at('poolWarningPercent')}
            label="Warn when a pool is this full, in percent"
            placeholder={`${DEFAULT_POOL_WARNING_PERCENT} (default)`}
          />
        </Columns>
      </FieldGroup>
    </>
  );
}
