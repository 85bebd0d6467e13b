import type { Message } from '../wire/message.ts';
import type { Replier } from './replier.ts';
import type { Route } from './routes.ts';

/** What the forwarders are asked. Clients that ask the same share one answer. */
export interface ForwardedQuery {
  readonly name: string;
  readonly type: number;
  readonly dnssecOk: boolean;
  readonly checkingDisabled: boolean;
  readonly route: Route;
}

export interface Forwarding {
  readonly kind: 'forward';
  readonly query: ForwardedQuery;
  /** Gives the reply, or the next question if an alias in the answer leads to a name that others know better. */
  next(upstream: Message | undefined): QueryOutcome;
}

export interface Replying {
  readonly kind: 'reply';
  readonly bytes: Uint8Array;
}

type Action =
  | { readonly kind: 'drop' }
  | Replying
  /** To be answered when the journal's commit has succeeded or failed. */
  | { readonly kind: 'commit'; finish(stored: boolean): Uint8Array }
  /** A signed update, which is for the active node to apply. `refuse` gives the reply for when it cannot be reached. */
  | { readonly kind: 'pass-on'; refuse(): Uint8Array }
  | Forwarding
  /** Each message is made when it is asked for. Undefined marks a place to pause. */
  | { readonly kind: 'transfer'; readonly messages: Iterable<Uint8Array | undefined> };

interface Reason {
  readonly counter: `dns.${string}`;
  /** A refusal that an admin may want to know the cause of. */
  readonly refusal?: string;
}

/** What to do about a message, and why. */
export type Outcome = Action & Reason;
export type QueryOutcome = (Replying | Forwarding) & Reason;

export function errorReply(
  replier: Replier,
  rcode: number,
  counter: Outcome['counter'],
  refusal?: string,
): QueryOutcome {
  return { kind: 'reply', bytes: replier.reply({ rcode }), counter, refusal };
}
