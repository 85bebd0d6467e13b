import { type OptionSpec, type OptionValue, readOptionValue } from '@leasehold/contract';
import type { ReactNode } from 'react';
import type { InputProps } from '../forms/inputs.tsx';
import { ParsedField } from '../forms/parsed-inputs.tsx';
import { formatOption, optionTypes } from './option-words.ts';

interface PlainValueProps extends InputProps<OptionValue> {
  readonly spec: Pick<OptionSpec, 'type' | 'min'>;
  /** When false, clearing the input removes the option. */
  readonly needed: boolean;
}

/** One line of text, checked by the same reader as the server uses. */
export function PlainValue({ spec, ...rest }: PlainValueProps): ReactNode {
  const blank = rest.needed ? '' : undefined;
  return (
    <ParsedField
      placeholder={`Such as ${optionTypes[spec.type].example}`}
      {...rest}
      read={(text) => (text.trim() === '' ? { ok: true, value: blank } : readOptionValue(spec, text))}
      format={formatOption}
    />
  );
}
