import { type ClassMatch, type Pattern, type PatternParts, patternParts } from '@leasehold/contract';
import { Box, Group, NativeSelect, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Field } from '../forms/field.ts';
import { CheckField, ChoiceField, FieldErrors } from '../forms/inputs.tsx';
import { FieldGroup, Rows } from '../forms/layout.tsx';
import { NeededText, NumberField } from '../forms/parsed-inputs.tsx';
import { RemoveButton } from '../ui/buttons.tsx';
import { Dim } from '../ui/values.tsx';
import { type MatchKey, matchKeys, matchKinds, modeWords, toPattern } from './match-words.ts';

const modes = (['exact', 'prefix', 'wildcard'] as const).map((mode) => [mode, modeWords[mode]] as const);

function PatternRow({
  field,
  label,
  mayBeBytes,
}: {
  field: Field<Pattern>;
  label: string;
  mayBeBytes: boolean;
}): ReactNode {
  const parts = field.convert<PatternParts>(
    (pattern) => patternParts(pattern ?? ''),
    (edited) => edited && toPattern(edited),
  );
  // The API reports a mistake at the pattern, so the input for its value answers to that name.
  const value = field.convert<string>(
    (pattern) => patternParts(pattern ?? '').value,
    (text) => toPattern({ ...patternParts(field.value ?? ''), value: text ?? '' }),
  );
  const placeholder = parts.value?.mode === 'wildcard' ? '* is any run of characters, ? any one' : undefined;
  return (
    <>
      <ChoiceField field={parts.at('mode')} aria-label="How it matches" choices={modes} w={120} />
      <NeededText field={value} aria-label={label} placeholder={placeholder} flex="1 1 10rem" />
      {mayBeBytes && (
        <Box pt={8}>
          <CheckField field={parts.at('hex')} label="Hex" />
        </Box>
      )}
    </>
  );
}

function Patterns({ field, ...row }: { field: Field<Pattern[]>; label: string; mayBeBytes: boolean }): ReactNode {
  return (
    <Rows field={field} noun="value" blank="">
      {(pattern) => <PatternRow field={pattern} {...row} />}
    </Rows>
  );
}

type OptionMatch = NonNullable<ClassMatch['options']>[number];
const blankOption = { values: [''] } as OptionMatch;

function Condition({ match, kind }: { match: Field<ClassMatch>; kind: MatchKey }): ReactNode {
  if (kind === 'architecture') {
    return (
      <Rows field={match.at(kind)} noun="value" blank={0}>
        {(number) => <NumberField field={number} aria-label="Architecture" w={120} needed />}
      </Rows>
    );
  }
  if (kind === 'options') {
    return (
      <Rows field={match.at(kind)} noun="option" blank={blankOption}>
        {(option) => (
          <Stack gap="xs" flex={1} mb="xs">
            <NumberField field={option.at('code')} aria-label="Option code" placeholder="Option code" w={120} needed />
            <ChoiceField
              field={option.at('family')}
              aria-label="Protocol"
              w={120}
              placeholder="DHCPv4"
              choices={[
                [4, 'DHCPv4'],
                [6, 'DHCPv6'],
              ]}
            />
            <Patterns field={option.at('values')} label="Option value" mayBeBytes />
            <FieldErrors field={option.at('values')} />
          </Stack>
        )}
      </Rows>
    );
  }
  return <Patterns field={match.at(kind)} label={matchKinds[kind].label} mayBeBytes={kind !== 'mac'} />;
}

export function MatchBuilder({ match }: { match: Field<ClassMatch> }): ReactNode {
  const used = Object.keys(match.value ?? {}) as MatchKey[];
  const unused = matchKeys.filter((key) => !used.includes(key));

  function add(kind: MatchKey | undefined): void {
    if (kind === 'architecture') match.at(kind).set([0]);
    else if (kind === 'options') match.at(kind).set([blankOption]);
    else if (kind) match.at(kind).set(['']);
  }

  return (
    <FieldGroup title="Who is in it" description="A device must meet every condition, by any one of its values.">
      {used.map((kind) => (
        <Stack
          key={kind}
          className="well"
          gap={6}
          pt={6}
          role="group"
          aria-label={`${matchKinds[kind].label} condition`}
        >
          <Group justify="space-between" wrap="nowrap">
            <Text size="sm">
              <Text span inherit fw={500} mr={6}>
                {matchKinds[kind].label}
              </Text>{' '}
              <Dim>{matchKinds[kind].hint}</Dim>
            </Text>
            <RemoveButton what="this condition" onClick={() => match.at(kind).set(undefined)} />
          </Group>
          <Condition match={match} kind={kind} />
        </Stack>
      ))}
      {unused.length > 0 && (
        <NativeSelect
          aria-label="Add a condition"
          w={220}
          data={[
            { value: '', label: 'Add a condition…' },
            ...unused.map((key) => ({ value: key, label: matchKinds[key].label })),
          ]}
          value=""
          onChange={(event) => add(unused.find((key) => key === event.currentTarget.value))}
        />
      )}
    </FieldGroup>
  );
}
