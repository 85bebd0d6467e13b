import { defaultNaming, type Naming, resolveNaming, templateFields } from '@leasehold/contract';
import type { ReactNode } from 'react';
import { useConfig } from '../api/queries.ts';
import type { Field } from '../forms/field.ts';
import { TextField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { DurationField, ListField, NumberField } from '../forms/parsed-inputs.tsx';
import { inherited, type LevelProps } from '../levels/inheritance.ts';
import { InheritedChoice } from '../levels/inherited-choice.tsx';
import { formatDuration } from '../ui/duration.ts';
import { PolicyTable } from './policy-table.tsx';
import { type ChoiceKey, policyQuestions } from './policy-words.ts';

export function NamePolicyFields({ level, above }: LevelProps): ReactNode {
  const { zones } = useConfig();
  const naming = level.at('naming');

  function choice(key: ChoiceKey): ReactNode {
    return (
      <InheritedChoice<string | boolean>
        {...policyQuestions[key]}
        field={naming.at(key)}
        above={above}
        pick={(settings) => settings.naming?.[key]}
        byDefault={defaultNaming[key]}
      />
    );
  }

  function input<Key extends keyof Naming>(
    key: Key,
    byDefault: string | number,
  ): { field: Field<NonNullable<Naming[Key]>>; placeholder: string } {
    const format = (value: unknown): string =>
      key === 'ttlSeconds' ? formatDuration(Number(value)) : [value].flat().join(', ') || 'None';
    const placeholder = inherited(above, (settings) => settings.naming?.[key], format, String(byDefault));
    return { field: naming.at(key), placeholder };
  }

  return (
    <>
      <FieldGroup title="Name policy">
        <TextField
          {...input('domain', 'None: no names are published')}
          label="Domain"
          description="Completes the name that a device sends. A zone must hold it."
          suggestions={zones.map(({ name }) => name).filter((name) => !name.endsWith('.arpa'))}
        />
        {choice('onConflict')}
        {choice('forwardUpdates')}
        {choice('overrideNoUpdate')}
        <PolicyTable
          policy={resolveNaming([
            naming.value,
            ...(above === 'varies' ? [] : above.map(({ settings }) => settings.naming)),
          ])}
        />
      </FieldGroup>
      <FieldGroup title="Which names">
        <Columns>
          {choice('generate')}
          <TextField
            {...input('template', defaultNaming.template)}
            label="Form of a made-up name"
            description={`May hold ${templateFields.map((field) => `{${field}}`).join(', ')}.`}
          />
          <ListField
            {...input('deny', 'None')}
            label="Names that no device may take"
            description="Such as www, mail or dc*. Always denied: localhost, wpad and isatap."
          />
          <ListField
            {...input('permittedDomains', 'None')}
            label="Other permitted domains"
            description="A device may keep its own full name in these."
          />
        </Columns>
      </FieldGroup>
      <FieldGroup title="Publishing">
        <Columns>
          <DurationField {...input('ttlSeconds', 'Follows the lease time')} label="TTL of the records" />
          {choice('publishWithoutLease')}
          {choice('waitForDns')}
        </Columns>
      </FieldGroup>
      <FieldGroup title="Beside other servers" description="Change these only to match what another server does.">
        <Columns>
          {choice('ownerRecord')}
          {choice('fqdnFlags')}
          <NumberField {...input('keyProtocol', defaultNaming.keyProtocol)} label="Protocol of a KEY owner record" />
          <NumberField {...input('keyAlgorithm', defaultNaming.keyAlgorithm)} label="Algorithm of a KEY owner record" />
        </Columns>
      </FieldGroup>
    </>
  );
}
