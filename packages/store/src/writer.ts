/** What the engine's threads need of the store. It loads no Prisma. */

export type { StoreLocation } from './backend.ts';
export { loadEngineState } from './engine/load.ts';
export { type PackedBatch, packBatch } from './engine/pack.ts';
export { openWriter, type Writer } from './engine/writer.ts';
export type { ConfigStamp, Cursor, Membership, SharedLog } from './postgres/shared-log.ts';
