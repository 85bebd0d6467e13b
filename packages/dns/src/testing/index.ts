export * from './leases.ts';
export * from './records.ts';
