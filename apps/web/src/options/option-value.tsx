/** An editor for each type of option. */
import {
  type OptionSpec,
  type OptionType,
  type OptionValue,
  PlainOptionType,
  type Route,
  type SubOption,
  type VendorOptions,
} from '@leasehold/contract';
import { SegmentedControl, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { ChoiceField, FieldErrors } from '../forms/inputs.tsx';
import { Rows } from '../forms/layout.tsx';
import { NeededText, NumberField } from '../forms/parsed-inputs.tsx';
import { optionTypes } from './option-words.ts';
import { PlainValue } from './plain-value.tsx';
import { SearchList } from './search-list.tsx';

const blankRoute: Route = { destination: '', router: '' };
const blankSubOption: SubOption = { code: 1, type: 'text', value: '' };
const blankVendor = { options: [blankSubOption] } as VendorOptions;

export function blankValue(type: OptionType): OptionValue {
  if (type === 'boolean') return true;
  if (type === 'routes') return [blankRoute];
  if (type === 'sub-options') return [blankSubOption];
  if (type === 'vendor-options') return [blankVendor];
  return type === 'domain-list' ? [] : '';
}

/** The option's type says what its list holds. */
export function asList<Item>(field: Field<OptionValue>): Field<Item[]> {
  return field.convert(
    (value) => (Array.isArray(value) ? (value as Item[]) : undefined),
    (items) => items as OptionValue | undefined,
  );
}

function Routes({ field }: { field: Field<Route[]> }): ReactNode {
  return (
    <>
      <Rows field={field} noun="route" blank={blankRoute}>
        {(route) => (
          <>
            <NeededText
              field={route.at('destination')}
              aria-label="Destination"
              placeholder="Network, as 10.0.0.0/8"
              flex="1 1 9rem"
            />
            <NeededText
              field={route.at('router')}
              aria-label="Via router"
              placeholder="Via this router"
              flex="1 1 9rem"
            />
          </>
        )}
      </Rows>
      <Text size="xs" c="dimmed">
        A device that takes these routes ignores the Routers option (RFC 3442), so it needs 0.0.0.0/0 here too.
      </Text>
    </>
  );
}

const subOptionTypes = PlainOptionType.options.map((type) => [type, optionTypes[type].label] as const);

function SubOptions({ field }: { field: Field<SubOption[]> }): ReactNode {
  return (
    <Rows field={field} noun="sub-option" blank={blankSubOption}>
      {(option) => (
        <>
          <NumberField field={option.at('code')} aria-label="Sub-option code" placeholder="Code" w={70} needed />
          <ChoiceField field={option.at('type')} aria-label="Sub-option type" choices={subOptionTypes} w={160} />
          <PlainValue
            field={option.at('value')}
            spec={{ type: option.value?.type ?? 'text' }}
            aria-label="Sub-option value"
            flex="1 1 10rem"
            needed
          />
        </>
      )}
    </Rows>
  );
}

function SubOptionsOrBytes({ field }: { field: Field<OptionValue> }): ReactNode {
  const isBytes = typeof field.value === 'string';
  return (
    <>
      <SegmentedControl
        size="xs"
        w="fit-content"
        data={['Sub-options', 'Raw bytes']}
        value={isBytes ? 'Raw bytes' : 'Sub-options'}
        onChange={() => field.set(isBytes ? blankValue('sub-options') : '')}
      />
      {isBytes ? (
        <PlainValue field={field} spec={{ type: 'hex' }} aria-label="Bytes" needed />
      ) : (
        <>
          <SubOptions field={asList(field)} />
          <FieldErrors field={field} />
        </>
      )}
    </>
  );
}

function Vendors({ field }: { field: Field<VendorOptions[]> }): ReactNode {
  return (
    <Rows field={field} noun="vendor" blank={blankVendor}>
      {(vendor) => (
        <Stack gap="xs" flex={1} mb="xs">
          <NumberField
            field={vendor.at('enterprise')}
            aria-label="Enterprise number"
            placeholder="IANA enterprise number"
            w={240}
            needed
          />
          <SubOptions field={vendor.at('options')} />
        </Stack>
      )}
    </Rows>
  );
}

export function OptionValueEditor({ spec, field }: { spec: OptionSpec; field: Field<OptionValue> }): ReactNode {
  switch (spec.type) {
    case 'domain-list':
      return <SearchList field={asList(field)} />;
    case 'sub-options':
      return <SubOptionsOrBytes field={field} />;
    case 'routes':
    case 'vendor-options':
      return (
        <>
          {spec.type === 'routes' ? <Routes field={asList(field)} /> : <Vendors field={asList(field)} />}
          <FieldErrors field={field} />
        </>
      );
    case 'boolean':
      return (
        <ChoiceField
          field={field.convert(Boolean, Boolean)}
          aria-label={spec.label}
          choices={[
            [true, 'Yes'],
            [false, 'No'],
          ]}
        />
      );
    default:
      return <PlainValue field={field} spec={spec} aria-label={spec.label} needed />;
  }
}
