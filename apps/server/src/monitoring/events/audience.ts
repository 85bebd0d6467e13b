import type { LiveEvents } from '@leasehold/contract';
import { spanOf } from '@leasehold/net';
import { isConflictWithin } from '../../conflicts/view.ts';
import type { Reach } from '../../http/reach.ts';

export type LiveEvent = { [Name in keyof LiveEvents]: { name: Name; data: LiveEvents[Name] } }[keyof LiveEvents];

/** A limited token is sent no event of a kind that is not listed here. */
export function isEventWithin(reach: Reach, event: LiveEvent): boolean {
  if (event.name === 'lease' || event.name === 'new-device') return reach.hasAddress(event.data.address);
  if (event.name === 'conflict') return isConflictWithin(reach, event.data);
  if (event.name === 'sweep') return reach.hasSpan(spanOf(event.data.range));
  return event.name === 'reset';
}
