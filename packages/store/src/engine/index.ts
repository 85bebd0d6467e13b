/** What the engine's threads need of the store. It loads no Prisma. */

export type { ConfigStamp, Cursor, Membership, SharedLog } from '../postgres/shared-log.ts';
export type { StoreLocation } from '../store.ts';
export { loadEngineState } from './load.ts';
export { type PackedBatch, packBatch } from './pack.ts';
export { openWriter, type Writer } from './writer.ts';
