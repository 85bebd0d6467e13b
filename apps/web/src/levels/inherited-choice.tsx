import type { ReactNode } from 'react';
import { ChoiceField, type Choices, type InputProps } from '../forms/inputs.tsx';
import { type Above, inherited, type Level } from './inheritance.ts';

interface InheritedChoiceProps<Value> extends InputProps<Value> {
  readonly choices: Choices<Value>;
  readonly above: Above;
  readonly pick: (settings: Level['settings']) => Value | undefined;
  readonly byDefault: Value;
}

/** A choice whose first entry leaves the setting to the levels above, and says what they chose. */
export function InheritedChoice<Value extends string | boolean>(props: InheritedChoiceProps<Value>): ReactNode {
  const { above, pick, byDefault, ...rest } = props;
  const labelOf = (value: Value): string => rest.choices.find(([choice]) => choice === value)?.[1] ?? String(value);
  return <ChoiceField {...rest} unset={inherited(above, pick, labelOf, labelOf(byDefault))} />;
}
