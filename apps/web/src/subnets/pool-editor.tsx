import { type ClientClass, type Pool, patternParts, type Subnet } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { path } from '../api/client.ts';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import type { FormTab } from '../forms/form-tabs.tsx';
import { CheckField, CommentField, ManyField, TextField } from '../forms/inputs.tsx';
import { FieldGroup } from '../forms/layout.tsx';
import { NumberField } from '../forms/parsed-inputs.tsx';
import { familyIn } from '../levels/family.ts';
import { abovePool } from '../levels/inheritance.ts';
import { levelTabs, tryTab, withEntry } from '../levels/level-tabs.tsx';

function PoolFields({ pool, cidr, classes }: { pool: Field<Pool>; cidr: string; classes: ClientClass[] }): ReactNode {
  const names = classes.map(({ name }) => name);
  return (
    <>
      <TextField
        field={pool.at('range')}
        label="Range"
        description={`The first and last address with a dash between, or a prefix. It must lie in ${cidr}.`}
        data-autofocus
      />
      {familyIn(cidr) === 6 && (
        <NumberField
          field={pool.at('delegatedLength')}
          label="Delegate prefixes of length"
          description="Such as 56, for routers. The range may then lie anywhere."
          placeholder="None: it gives out addresses"
        />
      )}
      <CommentField field={pool.at('comment')} />
      <FieldGroup
        title="Who it serves"
        description="A device is served from the pools that name one of its classes, and then from those that name none."
      >
        <ManyField
          field={pool.at('classes')}
          label="Only these classes"
          placeholder={names.length > 0 ? 'Any device' : 'Any device. There are no classes yet.'}
          choices={names}
        />
        <ManyField field={pool.at('denyClasses')} label="Never these classes" placeholder="None" choices={names} />
        <CheckField
          field={pool.at('knownClientsOnly')}
          label="Only known devices"
          description="Those that have a reservation."
        />
      </FieldGroup>
    </>
  );
}

export function PoolEditor({ subnet, ...props }: EntryEditorProps<Pool> & { subnet: Subnet }): ReactNode {
  const config = useConfig();

  function tabs(pool: Field<Pool>): FormTab[] {
    const pools = withEntry(subnet.pools, ({ range }) => range === targetId(props.target), pool.value);
    const subnets = withEntry(config.subnets, ({ name }) => name === subnet.name, { ...subnet, pools });
    const member = config.classes.find(({ name }) => pool.value?.classes?.includes(name))?.match?.userClass?.[0];
    return [
      { label: 'General', content: <PoolFields pool={pool} cidr={subnet.cidr} classes={config.classes} /> },
      ...levelTabs({ level: pool, above: abovePool(config, subnet) }, familyIn(subnet.cidr)),
      tryTab({ ...config, subnets }, { subnet: subnet.name, userClass: member && patternParts(member).value }),
    ];
  }

  return (
    <EntryDrawer
      {...props}
      list={path`/subnets/${subnet.name}/pools`}
      noun="Pool"
      needs="admin"
      deleting="Devices that have an address from it must take another when they next renew."
      tabs={tabs}
    />
  );
}
