import { type OptionDefinition, OptionType } from '@leasehold/contract';
import { IconBinary } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type Target } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import { ChoiceField, CommentField, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { NumberField } from '../forms/parsed-inputs.tsx';
import { AddButton } from '../ui/buttons.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { Empty } from '../ui/empty.tsx';
import { Panel } from '../ui/panel.tsx';
import { EditLink, Plain } from '../ui/values.tsx';
import { optionTypes } from './option-words.ts';

function DefinitionFields({ definition }: { definition: Field<OptionDefinition> }): ReactNode {
  return (
    <>
      <TextField field={definition.at('name')} label="Name" placeholder="Such as phone-provisioning" data-autofocus />
      <Columns>
        <NumberField field={definition.at('code')} label="Code" description="224 to 254 are for a site's own use." />
        <ChoiceField
          field={definition.at('family')}
          label="Protocol"
          placeholder="DHCPv4"
          choices={[
            [4, 'DHCPv4'],
            [6, 'DHCPv6'],
          ]}
        />
        <ChoiceField
          field={definition.at('type')}
          label="Type"
          choices={OptionType.options.map((type) => [type, optionTypes[type].label])}
        />
      </Columns>
      <CommentField field={definition.at('comment')} />
    </>
  );
}

export function Definitions(): ReactNode {
  const { optionDefinitions } = useConfig();
  const [target, setTarget] = useState<Target<OptionDefinition>>();
  return (
    <Panel
      title="Your own options"
      actions={<AddButton onClick={() => setTarget({ blank: { type: 'text' } })}>Define an option</AddButton>}
    >
      {optionDefinitions.length === 0 ? (
        <Empty icon={IconBinary} title="None defined">
          The standard options are built in. When a device wants another, give its code a name and a type here. You can
          then set it wherever options are set.
        </Empty>
      ) : (
        <DataTable
          label="Your own options"
          rows={optionDefinitions}
          rowKey={({ name }) => name}
          columns={[
            { header: 'Name', cell: ({ name }) => <EditLink onClick={() => setTarget({ id: name })}>{name}</EditLink> },
            { header: 'Code', cell: ({ code }) => code },
            { header: 'Type', cell: ({ type }) => optionTypes[type].label },
            { header: 'Comment', cell: ({ comment }) => <Plain>{comment}</Plain> },
          ]}
        />
      )}
      {target && (
        <EntryDrawer
          list="/option-definitions"
          noun="Option"
          deleting="This is refused while the option is still set somewhere."
          target={target}
          onClose={() => setTarget(undefined)}
          tabs={(definition) => [{ label: 'Option', content: <DefinitionFields definition={definition} /> }]}
        />
      )}
    </Panel>
  );
}
