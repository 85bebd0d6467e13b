export { InvalidCursor, StoreError } from './errors.ts';
export type { LeaseFilter } from './queries/leases.ts';
export { openStore, type Store, type StoreOptions } from './store.ts';
