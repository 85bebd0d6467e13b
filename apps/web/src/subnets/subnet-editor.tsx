import type { Config, Subnet } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import type { FormTab } from '../forms/form-tabs.tsx';
import { CommentField, TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { ListField, PhraseListField } from '../forms/parsed-inputs.tsx';
import { familyIn } from '../levels/family.ts';
import { aboveSubnet } from '../levels/inheritance.ts';
import { levelTabs, tryTab, withEntry } from '../levels/level-tabs.tsx';
import { LinkFields } from '../levels/link-fields.tsx';
import { SweepFields } from '../sweeps/sweep-fields.tsx';

/** For a DHCPv6 relay that has no global address on the clients' link, and so cannot say which link that is. */
function RelayFields({ subnet }: { subnet: Field<Subnet> }): ReactNode {
  return (
    <FieldGroup title="Relays with no global address on this link">
      <Columns>
        <ListField
          field={subnet.at('relayAddresses')}
          label="Relay addresses"
          description="The clients of these relays are in this subnet."
          placeholder="None"
        />
        <PhraseListField
          field={subnet.at('relayInterfaceIds')}
          label="Interface ids"
          description="Text, or bytes after 0x. With addresses too, both must match."
          placeholder="None"
        />
      </Columns>
    </FieldGroup>
  );
}

function SubnetFields({ subnet, config }: { subnet: Field<Subnet>; config: Config }): ReactNode {
  return (
    <>
      <Columns>
        <TextField field={subnet.at('name')} label="Name" placeholder="Such as office" data-autofocus />
        <TextField field={subnet.at('cidr')} label="Network" placeholder="Such as 192.0.2.0/24 or 2001:db8::/64" />
      </Columns>
      <CommentField field={subnet.at('comment')} />
      <ListField
        field={subnet.at('exclusions')}
        label="Excluded addresses"
        description="Addresses and ranges that no pool gives out, with commas between."
        placeholder="None"
      />
      <Columns>
        <TextField
          field={subnet.at('sharedNetwork')}
          label="Shared network"
          description="Subnets that give the same name here are on one link."
          placeholder="None"
          suggestions={config.subnets.flatMap(({ sharedNetwork }) => sharedNetwork ?? [])}
        />
        <TextField
          field={subnet.at('interface')}
          label="Interface"
          description="Needed only when the interface has no address in this network."
          placeholder="Found by address or relay"
          suggestions={config.dhcp.interfaces ?? []}
        />
      </Columns>
      {familyIn(subnet.value?.cidr) === 6 && <RelayFields subnet={subnet} />}
      <LinkFields level={subnet} above={aboveSubnet(config)} family={familyIn(subnet.value?.cidr)} />
      {(familyIn(subnet.value?.cidr) !== 6 || subnet.value?.sweep) && <SweepFields sweep={subnet.at('sweep')} />}
    </>
  );
}

export function SubnetEditor(props: EntryEditorProps<Subnet>): ReactNode {
  const config = useConfig();
  const old = config.subnets.find(({ name }) => name === targetId(props.target));

  function tabs(subnet: Field<Subnet>): FormTab[] {
    const whole = subnet.value && { pools: old?.pools, reservations: old?.reservations, ...subnet.value };
    const subnets = withEntry(config.subnets, (entry) => entry === old, whole);
    return [
      { label: 'General', content: <SubnetFields subnet={subnet} config={config} /> },
      ...levelTabs({ level: subnet, above: aboveSubnet(config) }, familyIn(subnet.value?.cidr)),
      tryTab({ ...config, subnets }, { subnet: whole?.name }),
    ];
  }

  return (
    <EntryDrawer
      {...props}
      list="/subnets"
      noun="Subnet"
      needs="admin"
      deleting="Its pools and reservations go with it, and its devices cannot renew their leases."
      tabs={tabs}
    />
  );
}
