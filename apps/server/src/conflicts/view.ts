import * as contract from '@leasehold/contract';
import { makerOf } from '../leases/makers.ts';

/** A conflict as the API shows it, with the maker of each party's hardware. */
export function conflictView(conflict: contract.ConflictRecord): contract.Conflict {
  return contract.conflictView(conflict, makerOf);
}
