import { Group } from '@mantine/core';
import type { CSSProperties, ReactNode } from 'react';
import { type AddressKind, addressKinds } from './address-words.ts';

const tints = ['brand-5', 'indigo-5', 'lime-6', 'grape-5', 'cyan-6', 'pink-5', 'blue-5', 'violet-5'];

interface MarkProps {
  readonly kind: AddressKind;
  /** The place of its pool in the subnet, or -1. */
  readonly pool?: number;
  /** Shown when the kind has no icon. */
  readonly children?: ReactNode;
}

/** How an address looks, in the map, its legend and the list. */
export function AddressMark({ kind, pool = -1, children }: MarkProps): ReactNode {
  const { icon: Picture } = addressKinds[kind];
  const style =
    pool < 0 ? undefined : ({ '--tint': `var(--mantine-color-${tints[pool % tints.length]})` } as CSSProperties);
  return (
    <span className="address" data-kind={kind} data-pooled={pool >= 0 || undefined} style={style} aria-hidden>
      {Picture ? <Picture size={15} /> : children}
    </span>
  );
}

export function LabelledMark({ children, ...mark }: MarkProps): ReactNode {
  return (
    <Group component="span" gap={6} wrap="nowrap">
      <AddressMark {...mark} />
      <span className="value">{children ?? addressKinds[mark.kind].label}</span>
    </Group>
  );
}
