import { type OptionSpec, type OptionTable, type OptionValue, optionTable } from '@leasehold/contract';
import { Group, Select, Stack, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { type ReactNode, use } from 'react';
import { useConfig } from '../api/queries.ts';
import type { Field } from '../forms/field.ts';
import { ManyField } from '../forms/inputs.tsx';
import { Columns, FieldGroup } from '../forms/layout.tsx';
import { Family } from '../levels/family.ts';
import { type Above, inherited, type LevelProps } from '../levels/inheritance.ts';
import { RemoveButton } from '../ui/buttons.tsx';
import { Facts } from '../ui/facts.tsx';
import { Dim } from '../ui/values.tsx';
import { asList, blankValue, OptionValueEditor } from './option-value.tsx';
import { formatOption } from './option-words.ts';
import { PlainValue } from './plain-value.tsx';
import { SearchList } from './search-list.tsx';

/** Nearly every network sets these, so their inputs are always there. */
function fits(spec: OptionSpec | undefined, family: 4 | 6 | undefined): boolean {
  return family === undefined || family === (spec?.family ?? 4);
}

function usualIn(family: 4 | 6 | undefined): string[] {
  return [...(family === 6 ? ['dns-servers'] : ['routers', 'domain-name-servers']), 'domain-search'];
}

function inheritedOption(above: Above, name: string): string {
  return inherited(above, ({ options }) => options?.[name], formatOption, 'None');
}

function OptionRow({ spec, field }: { spec: OptionSpec; field: Field<OptionValue> }): ReactNode {
  return (
    <Stack className="well" gap={6} pt={6} role="group" aria-label={`Option ${spec.code}`}>
      <Group justify="space-between" wrap="nowrap" mr={-6}>
        <Text size="sm">
          <Text span inherit fw={500} mr={6}>
            {spec.label}
          </Text>{' '}
          <Dim>{[spec.code, spec.name, spec.rfc].filter(Boolean).join(' · ')}</Dim>
        </Text>
        <RemoveButton what={spec.label} onClick={() => field.set(undefined)} />
      </Group>
      <OptionValueEditor spec={spec} field={field} />
    </Stack>
  );
}

function InheritedOptions({ above, table, own }: { above: Above; table: OptionTable; own: string[] }): ReactNode {
  const all = above === 'varies' ? [] : above.flatMap(({ settings }) => Object.keys(settings.options ?? {}));
  const family = use(Family);
  const names = [...new Set(all)].filter(
    (name) => !usualIn(family).includes(name) && !own.includes(name) && fits(table.get(name), family),
  );
  if (names.length === 0) return null;
  return <Facts facts={names.map((name) => [table.get(name)?.label ?? name, inheritedOption(above, name)])} />;
}

export function OptionFields({ level, above }: LevelProps): ReactNode {
  const table = optionTable(useConfig().optionDefinitions);
  const family = use(Family);
  const specs = [...new Set(table.values())]
    .filter((spec) => fits(spec, family))
    .toSorted((left, right) => (left.family ?? 4) - (right.family ?? 4) || left.code - right.code);
  const usual = usualIn(family);
  const options = level.at('options');
  const own = Object.keys(options.value ?? {});
  const others = own.filter((name) => !usual.includes(name)).flatMap((name) => table.get(name) ?? []);
  const addable = specs.filter((spec) => table.get(spec.name) === spec && ![...usual, ...own].includes(spec.name));

  function addresses(name: string, label: string): ReactNode {
    const placeholder = inheritedOption(above, name);
    return (
      <PlainValue
        field={options.at(name)}
        spec={{ type: family === 6 ? 'ip6-list' : 'ip-list' }}
        needed={false}
        {...{ label, placeholder }}
      />
    );
  }

  function add(name: string | null): void {
    const spec = table.get(name ?? '');
    if (spec) options.at(spec.name).set(blankValue(spec.type));
  }

  return (
    <>
      <Columns>
        {family !== 6 && addresses('routers', 'Routers')}
        {addresses(family === 6 ? 'dns-servers' : 'domain-name-servers', 'DNS servers')}
      </Columns>
      <FieldGroup
        title="Search list"
        description={`Domains that a device tries, in order, after a short name. While empty: ${inheritedOption(above, 'domain-search')}.`}
      >
        <SearchList field={asList(options.at('domain-search'))} />
      </FieldGroup>
      <FieldGroup title="Other options" description="A device is sent the options that it asks for.">
        <InheritedOptions above={above} table={table} own={own} />
        {others.map((spec) => (
          <OptionRow key={spec.name} spec={spec} field={options.at(spec.name)} />
        ))}
        <Select
          key={others.length}
          aria-label="Add an option"
          placeholder="Add an option, by name or number"
          leftSection={<IconPlus size={15} />}
          searchable
          selectFirstOptionOnChange
          nothingFoundMessage="No such option. You can define your own on the Options page."
          data={addable.map(({ name, code, label }) => ({ value: name, label: `${code} · ${label} · ${name}` }))}
          value={null}
          onChange={add}
        />
        <ManyField
          field={level.at('alwaysSend')}
          label="Send even when not asked for"
          description="Adds to what other levels always send."
          placeholder="None"
          choices={specs.map(({ name }) => name)}
        />
      </FieldGroup>
    </>
  );
}
