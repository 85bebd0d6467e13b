import type { Pool } from '@leasehold/contract';
import type { ClassSet } from './classes.ts';

export type PoolBar = 'denied-class' | 'not-in-class' | 'not-known';

/** Why the pool does not serve the client, if it does not. */
export function poolBar(
  { classes, reservation }: { classes: ClassSet; reservation: object | undefined },
  { settings }: { settings: Pool },
): PoolBar | undefined {
  if (settings.denyClasses?.some((name) => classes.names.includes(name))) return 'denied-class';
  if (settings.classes?.length && !settings.classes.some((name) => classes.names.includes(name))) return 'not-in-class';
  return settings.knownClientsOnly && reservation === undefined ? 'not-known' : undefined;
}

export function describeBar(bar: PoolBar, settings: Pool, classes: ClassSet): string {
  if (bar === 'not-known') return 'serves only clients that have a reservation';
  if (bar === 'not-in-class') return `serves only ${settings.classes?.join(', ')}`;
  return `keeps out ${settings.denyClasses?.filter((name) => classes.names.includes(name)).join(', ')}`;
}
