import { type Failure, type Message, type ReceivedMessage, Request } from '@leasehold/dns';

export type Heard =
  { readonly kind: 'reply'; readonly message: ReceivedMessage } | { readonly kind: 'truncated' } | Failure;

/** One question on its way to one server. */
export interface Exchange {
  /** Sends it again, if it may have been lost. */
  resend(): void;
  /** Nothing is heard after this. `isOverdue` says that it was waited for in vain. */
  cancel(isOverdue?: boolean): void;
}

/** A way to one server. `hear` is called at most once, and never before `ask` has returned. */
export interface Link {
  ask(message: Message, hear: (heard: Heard) => void): Exchange;
  close(): void;
}

export interface Waiting {
  readonly request: Request;
  readonly hear: (heard: Heard) => void;
}

/** A request with a random id that none of those which are waiting has. */
export function newRequest(message: Message, isTaken: (id: number) => boolean): Request {
  for (;;) {
    const request = new Request(message, undefined, 0);
    if (!isTaken(request.id)) return request;
  }
}

export function idOf(bytes: Uint8Array): number {
  return (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
}
