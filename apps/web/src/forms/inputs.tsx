import { Autocomplete, Checkbox, Input, MultiSelect, NativeSelect, PasswordInput, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentence } from '../ui/wording.ts';
import type { Field } from './field.ts';

export interface InputProps<Value> {
  readonly field: Field<Value>;
  readonly label?: string;
  /** In place of a label, for an input in a row. */
  readonly 'aria-label'?: string;
  readonly description?: ReactNode;
  readonly placeholder?: string;
  readonly flex?: string | number;
  readonly w?: number;
}

/** Shows the field's errors on an input, and lets the form find that input. */
export function bound<Value>(field: Field<Value>): { 'data-field': string; error: string | undefined } {
  const messages = new Set(field.errors.map(({ message }) => sentence(message)));
  return { 'data-field': field.name, error: [...messages].join('. ') || undefined };
}

export const verbatim = { autoComplete: 'off', autoCapitalize: 'off', spellCheck: false } as const;

/** For a value that is edited by several inputs, none of which is bound to it. */
export function FieldErrors<Value>({ field }: { field: Field<Value> }): ReactNode {
  const own = field.errors.find((error) => error.field === field.name);
  return own && <Input.Error data-field={field.name}>{sentence(own.message)}</Input.Error>;
}

interface TextFieldProps extends InputProps<string> {
  readonly autoComplete?: string;
  readonly 'data-autofocus'?: boolean;
  /** For an input that appears after its dialog has opened. */
  readonly autoFocus?: boolean;
  readonly suggestions?: readonly string[];
}

export function TextField({ field, suggestions, ...rest }: TextFieldProps): ReactNode {
  const props = { ...verbatim, ...rest, ...bound(field), value: field.value ?? '' };
  if (suggestions) {
    return (
      <Autocomplete {...props} data={[...new Set(suggestions)]} onChange={(text) => field.set(text || undefined)} />
    );
  }
  return <TextInput {...props} onChange={(event) => field.set(event.currentTarget.value || undefined)} />;
}

export function CommentField({ field }: { field: Field<string> }): ReactNode {
  return <TextField field={field} label="Comment" />;
}

export function PasswordField({ field, ...rest }: InputProps<string> & { autoComplete: string }): ReactNode {
  return (
    <PasswordInput
      {...rest}
      {...bound(field)}
      value={field.value ?? ''}
      onChange={(event) => field.set(event.currentTarget.value)}
    />
  );
}

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

interface ChoiceFieldProps<Value> extends InputProps<Value> {
  readonly choices: Choices<Value>;
  /** What leaving the key out means. Without this, a choice is required. */
  readonly unset?: string;
}

export function ChoiceField<Value extends string | number | boolean>(props: ChoiceFieldProps<Value>): ReactNode {
  const { field, choices, unset, ...rest } = props;
  const data = choices.map(([value, label]) => ({ value: String(value), label }));
  return (
    <NativeSelect
      {...rest}
      {...bound(field)}
      data={unset === undefined ? data : [{ value: '', label: unset }, ...data]}
      value={String(field.value ?? '')}
      onChange={(event) => field.set(choices.find(([value]) => String(value) === event.currentTarget.value)?.[0])}
    />
  );
}

export function namesAsChoices<Name extends string>(names: readonly Name[]): Choices<Name> {
  return names.map((name) => [name, name]);
}

export function ManyField({
  field,
  choices,
  ...rest
}: InputProps<string[]> & { choices: readonly string[] }): ReactNode {
  const value = field.value ?? [];
  return (
    <MultiSelect
      {...rest}
      {...bound(field)}
      searchable
      hidePickedOptions
      placeholder={value.length === 0 ? rest.placeholder : undefined}
      data={[...new Set([...choices, ...value])]}
      value={value}
      onChange={(values) => field.set(values.length > 0 ? values : undefined)}
    />
  );
}

export function CheckField({ field, ...rest }: InputProps<boolean>): ReactNode {
  return (
    <Checkbox
      {...rest}
      {...bound(field)}
      checked={field.value ?? false}
      onChange={(event) => field.set(event.currentTarget.checked || undefined)}
    />
  );
}
