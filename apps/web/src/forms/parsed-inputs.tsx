/** Inputs whose text is not the value: numbers, times and lists, read from whatever people type or paste. */
import { splitList } from '@leasehold/contract';
import { TextInput } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { formatDuration, parseDuration } from '../ui/duration.ts';
import { sentence } from '../ui/wording.ts';
import { same } from './draft.ts';
import type { Field } from './field.ts';
import { bound, type InputProps, verbatim } from './inputs.tsx';

export type Reading<Value> = { ok: true; value: Value | undefined } | { ok: false; message: string };

/** Holds the form back for as long as there is a problem. */
export function useUnreadable<Value>({ name, form: { unreadable } }: Field<Value>, problem: string | undefined): void {
  useEffect(() => {
    if (problem === undefined) return undefined;
    unreadable.set(name, problem);
    return () => void unreadable.delete(name);
  }, [name, unreadable, problem]);
}

interface TypedProps<Value> extends InputProps<Value> {
  /** For a part of a larger value, whose absence the API could report only vaguely. Text is the complaint. */
  readonly needed?: boolean | string;
}

interface ParsedFieldProps<Value> extends TypedProps<Value> {
  readonly read: (text: string) => Reading<Value>;
  readonly format: (value: Value) => string;
}

export function ParsedField<Value>({ field, read, format, needed, ...rest }: ParsedFieldProps<Value>): ReactNode {
  const [typed, setTyped] = useState<{ text: string; value: Value | undefined; problem?: string }>();
  const [focused, setFocused] = useState(false);
  // What was typed is shown until the value changes in some other way, as when the edit is discarded.
  const current = typed && same(typed.value, field.value) ? typed : undefined;
  const text = current?.text ?? (field.value === undefined ? '' : format(field.value));
  const complaint = needed === true ? 'a value is needed' : needed || undefined;
  useUnreadable(field, current?.problem ?? (text === '' ? complaint : undefined));

  function onType(input: string): void {
    const reading = read(input);
    const value = reading.ok ? reading.value : field.value;
    setTyped({ text: input, value, problem: reading.ok ? undefined : reading.message });
    field.set(value);
  }

  const { error, ...marker } = bound(field);
  return (
    <TextInput
      {...verbatim}
      {...rest}
      {...marker}
      error={error ?? (current?.problem && !focused ? sentence(current.problem) : undefined)}
      value={text}
      onChange={(event) => onType(event.currentTarget.value)}
      onFocus={() => setFocused(true)}
      onBlur={() => {
        setFocused(false);
        if (current?.problem === undefined) setTyped(undefined);
      }}
    />
  );
}

function numeric(parse: (text: string) => number | undefined, message: string): (text: string) => Reading<number> {
  return (text) => {
    const value = parse(text.trim());
    return value === undefined && text.trim() !== '' ? { ok: false, message } : { ok: true, value };
  };
}

const readNumber = numeric(
  (text) => (/^(?:\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined),
  'give a whole number',
);
const readDuration = numeric(parseDuration, 'give a time such as 3600, 30 min, 8 hours or 2 days');

export function NumberField(props: TypedProps<number>): ReactNode {
  return <ParsedField {...props} read={readNumber} format={String} />;
}

export function DurationField(props: InputProps<number>): ReactNode {
  return <ParsedField {...props} read={readDuration} format={formatDuration} />;
}

/** Text that stays in its row, as an empty string, when it is cleared. */
export function NeededText(props: InputProps<string>): ReactNode {
  return <ParsedField {...props} needed read={(value) => ({ ok: true, value })} format={String} />;
}

function readList(text: string): Reading<string[]> {
  // A range that is written with spaces around its dash is still one item.
  const items = splitList(text.replaceAll(/(?<=\d)\s+[-–]\s+(?=\d)/g, '-').replaceAll('"', ''));
  return { ok: true, value: items.length > 0 ? items : undefined };
}

function readPhrases(text: string): Reading<string[]> {
  const items = text
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '');
  return { ok: true, value: items.length > 0 ? items : undefined };
}

/** A list whose items may hold spaces, so that only commas part them. */
export function PhraseListField(props: TypedProps<string[]>): ReactNode {
  return <ParsedField {...props} read={readPhrases} format={(items) => items.join(', ')} />;
}

export function ListField(props: TypedProps<string[]>): ReactNode {
  return <ParsedField {...props} read={readList} format={(items) => items.join(', ')} />;
}
