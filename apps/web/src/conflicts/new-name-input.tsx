import { TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { verbatim } from '../forms/inputs.tsx';

interface NewNameInputProps {
  readonly value: string;
  readonly error: string | undefined;
  readonly onChange: (name: string) => void;
}

export function NewNameInput({ onChange, ...rest }: NewNameInputProps): ReactNode {
  return (
    <TextInput
      {...verbatim}
      {...rest}
      data-autofocus
      label="New name"
      description="One label, or a full name."
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
