import { Badge } from '@mantine/core';
import type { ReactNode } from 'react';

/** How one value of a state is shown. Colour never stands alone. */
export interface StateLook {
  readonly label: string;
  readonly color: 'green' | 'gray' | 'blue' | 'yellow' | 'red';
  readonly meaning?: string;
}

export function StateBadge({ look }: { look: StateLook }): ReactNode {
  return (
    <Badge color={look.color} title={look.meaning}>
      {look.label}
    </Badge>
  );
}

export function choicesOf(looks: Readonly<Record<string, StateLook>>): { value: string; label: string }[] {
  return Object.entries(looks).map(([value, { label }]) => ({ value, label }));
}
