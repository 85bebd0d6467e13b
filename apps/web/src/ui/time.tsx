import { type ReactNode, useSyncExternalStore } from 'react';
import { formatRelative } from './duration.ts';

const TICK_MS = 1000;
const listeners = new Set<() => void>();

/** One timer serves every time on the page. */
setInterval(() => {
  for (const listener of listeners) listener();
}, TICK_MS);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

const exact = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export function RelativeTime({ at }: { at: string }): ReactNode {
  const text = useSyncExternalStore(subscribe, () => formatRelative(Math.round((Date.parse(at) - Date.now()) / 1000)));
  return (
    <time dateTime={at} title={exact.format(new Date(at))} style={{ whiteSpace: 'nowrap' }}>
      {text}
    </time>
  );
}

export function ExactTime({ at }: { at: string }): ReactNode {
  return (
    <time dateTime={at} style={{ whiteSpace: 'nowrap' }}>
      {exact.format(new Date(at))}
    </time>
  );
}

const clock = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium' });

/** The date is shown only when it is not today's. */
export function ClockTime({ at }: { at: string }): ReactNode {
  const isToday = useSyncExternalStore(subscribe, () => new Date(at).toDateString() === new Date().toDateString());
  return (
    <time dateTime={at} style={{ whiteSpace: 'nowrap' }}>
      {(isToday ? clock : exact).format(new Date(at))}
    </time>
  );
}
