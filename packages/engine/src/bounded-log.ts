import type { Log } from './log.ts';

const WINDOW_MS = 60_000;

/**
 * A log for events that others can cause at any rate. It passes on `perMinute` lines of each event id in a minute, and
 * then one line that counts the rest.
 */
export function boundedLog(log: Log, perMinute: number): Log {
  const counts = new Map<string, number>();

  function endWindow(event: string): void {
    const omitted = (counts.get(event) ?? 0) - perMinute;
    counts.delete(event);
    if (omitted <= 0) return;
    log('warn', 'log.omitted', `${omitted} more lines of ${event} came in one minute, and are left out`, {
      omittedEvent: event,
      omitted,
    });
  }

  return (level, event, message, fields) => {
    const count = (counts.get(event) ?? 0) + 1;
    counts.set(event, count);
    if (count === 1) setTimeout(endWindow, WINDOW_MS, event).unref();
    if (count <= perMinute) log(level, event, message, fields);
  };
}
