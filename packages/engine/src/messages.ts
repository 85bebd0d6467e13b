/** What passes between the API's thread and the engine's. */
import type { Client } from '@leasehold/dns';
import type { EngineEvents } from './commands.ts';
import type { EngineHandle } from './handle.ts';
import type { Log } from './log.ts';

export interface Call {
  readonly id: number;
  readonly method: keyof EngineHandle;
  readonly args: readonly unknown[];
}

/** Which argument of a command is a document. It crosses as a patch to the document that was last applied. */
export const documentPlaces: Partial<Record<Call['method'], number>> = { applyConfig: 0, previewConfig: 0, explain: 1 };

/** The reply to a `forward-update` message. */
export interface ForwardedReply {
  readonly id: number;
  readonly reply: Uint8Array | undefined;
}

export type FromEngine =
  | { readonly kind: 'loaded' }
  | { readonly kind: 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'thrown'; readonly id: number; readonly error: Error }
  | { readonly kind: 'role'; readonly isActive: boolean }
  | { readonly kind: 'forward-update'; readonly id: number; readonly bytes: Uint8Array; readonly client: Client }
  | { readonly kind: 'events'; readonly events: EngineEvents }
  | { readonly kind: 'log'; readonly args: Parameters<Log> };
