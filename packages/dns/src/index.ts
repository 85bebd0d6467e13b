export * from './derived.ts';
export * from './record.ts';
export * from './update.ts';
