/** What passes between the API's thread and the engine's. */
import type { Log } from '../log.ts';
import type { EngineNews } from './commands.ts';
import type { EngineHandle } from './handle.ts';

export interface Call {
  readonly id: number;
  readonly method: keyof EngineHandle;
  readonly args: readonly unknown[];
}

export type FromEngine =
  | { readonly kind: 'loaded' }
  | { readonly kind: 'result'; readonly id: number; readonly value: unknown }
  | { readonly kind: 'thrown'; readonly id: number; readonly error: Error }
  | { readonly kind: 'news'; readonly news: EngineNews }
  | { readonly kind: 'log'; readonly args: Parameters<Log> };
