import { type ClientClass, type Pattern, patternParts } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import { EntryDrawer, type EntryEditorProps, targetId } from '../forms/entry-drawer.tsx';
import type { Field } from '../forms/field.ts';
import type { FormTab } from '../forms/form-tabs.tsx';
import { CheckField, CommentField, ManyField, TextField } from '../forms/inputs.tsx';
import { Columns } from '../forms/layout.tsx';
import { levelTabs, tryTab, withEntry } from '../levels/level-tabs.tsx';
import { MatchBuilder } from './match-builder.tsx';
import { MatchCount } from './match-count.tsx';

/** Something that a member might send. */
function sample([first]: readonly Pattern[] = []): string | undefined {
  const { value, hex } = patternParts(first ?? '');
  return (hex ? `0x${value.replace(/^0x/i, '')}` : value) || undefined;
}

export function ClassEditor(props: EntryEditorProps<ClientClass>): ReactNode {
  const config = useConfig();

  function tabs(entry: Field<ClientClass>): FormTab[] {
    const classes = withEntry(config.classes, ({ name }) => name === targetId(props.target), entry.value);
    const match = entry.value?.match;
    const general = (
      <>
        <Columns>
          <TextField field={entry.at('name')} label="Name" placeholder="Such as accounting" data-autofocus />
          <CommentField field={entry.at('comment')} />
        </Columns>
        <MatchBuilder match={entry.at('match')} />
        <MatchCount match={match} />
        <Columns>
          <ManyField
            field={entry.at('except')}
            label="Leave out clients that match"
            choices={config.classes.map(({ name }) => name).filter((name) => name !== targetId(props.target))}
          />
          <ManyField
            field={entry.at('subnets')}
            label="Apply its settings only in"
            placeholder="Every subnet"
            choices={config.subnets.map(({ name }) => name)}
          />
        </Columns>
        <CheckField field={entry.at('fallback')} label="Its settings give way to a pool's and a subnet's" />
      </>
    );
    const member = {
      subnet: config.subnets[0]?.name,
      userClass: sample(match?.userClass),
      vendorClass: sample(match?.vendorClass),
      hostname: sample(match?.hostname),
      architecture: match?.architecture?.[0],
    };
    return [
      { label: 'General', content: general },
      ...levelTabs({ level: entry, above: 'varies' }),
      ...(config.subnets.length > 0 ? [tryTab({ ...config, classes }, member)] : []),
    ];
  }

  return (
    <EntryDrawer
      {...props}
      list="/classes"
      noun="Class"
      deleting="Its members lose its settings when they next renew. A class that a pool names cannot be deleted."
      tabs={tabs}
    />
  );
}
