import type { Writable } from 'node:stream';
import type { Reach } from '../../http/reach.ts';
import type { EventLog } from './event-log.ts';

const RETRY_MS = 2000;

/**
 * Writes the log to a reader as server-sent events, no faster than the reader takes them, until the stream closes.
 * `reachNow` is asked at each event, because a limited token may lose a subnet while it listens.
 */
export function follow(
  events: EventLog,
  stream: Writable,
  lastEventId: string | undefined,
  reachNow?: () => Reach,
): void {
  const resumed = lastEventId === undefined ? events.latest : events.placeOf(lastEventId);
  let place = resumed ?? events.latest;

  function catchUp(): void {
    stream.cork();
    while (place < events.latest && stream.writable && !stream.writableNeedDrain) {
      const frame = events.frameAt(place + 1, reachNow?.());
      place = frame === undefined ? events.latest : place + 1;
      if (frame !== '') stream.write(frame ?? events.resetFrame('Events were missed, and are no longer kept.'));
    }
    stream.uncork();
  }

  // With an id from the outset, a reader that has seen no event yet can still resume.
  stream.write(`retry: ${RETRY_MS}\nid: ${events.idOf(place)}\n\n`);
  if (resumed === undefined) stream.write(events.resetFrame('The server has restarted since that event.'));
  stream.on('drain', catchUp).once('close', events.subscribe(catchUp));
  catchUp();
}
