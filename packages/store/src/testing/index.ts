export * from './records.ts';
export * from './scratch.ts';
