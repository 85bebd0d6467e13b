import type { Message } from '../wire/message.ts';
import type { Replier } from './replier.ts';

/** What the forwarders are asked. Clients that ask the same share one answer. */
export interface ForwardedQuery {
  readonly name: string;
  readonly type: number;
  readonly dnssecOk: boolean;
  readonly checkingDisabled: boolean;
}

type Action =
  | { readonly kind: 'drop' }
  | { readonly kind: 'reply'; readonly bytes: Uint8Array }
  /** To be answered when the journal's commit has succeeded or failed. */
  | { readonly kind: 'commit'; finish(stored: boolean): Uint8Array }
  /** A signed update, which is for the active node to apply. `refuse` gives the reply for when it cannot be reached. */
  | { readonly kind: 'pass-on'; refuse(): Uint8Array }
  | { readonly kind: 'forward'; readonly query: ForwardedQuery; finish(upstream: Message | undefined): Uint8Array }
  /** Each message is made when it is asked for. Undefined marks a place to pause. */
  | { readonly kind: 'transfer'; readonly messages: Iterable<Uint8Array | undefined> };

/** What to do about a message, and why. */
export type Outcome = Action & {
  readonly counter: `dns.${string}`;
  /** A refusal that an admin may want to know the cause of. */
  readonly refusal?: string;
};

export function errorReply(replier: Replier, rcode: number, counter: Outcome['counter'], refusal?: string): Outcome {
  return { kind: 'reply', bytes: replier.reply({ rcode }), counter, refusal };
}
