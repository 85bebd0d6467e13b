import type { Journal } from '@leasehold/contract';
import type { Log } from './log.ts';
import type { NodeRole } from './node-role.ts';

/** What every part of the engine is given. */
export interface EngineContext {
  readonly journal: Journal;
  readonly role: NodeRole;
  /** The wall clock, in milliseconds. */
  readonly now: () => number;
  readonly log: Log;
  /** Adds one to a counter such as `dhcp.dropped.malformed`. The names are a fixed set, never a client's text. */
  readonly count: (counter: string) => void;
}
