/** Records as the API shows them, with the makers that only the server knows. */
import * as contract from '@leasehold/contract';
import { makerOf } from './makers.ts';

export function leaseView(lease: contract.LeaseRecord): contract.Lease {
  return contract.leaseView(lease, makerOf);
}

export function conflictView(conflict: contract.ConflictRecord): contract.Conflict {
  return contract.conflictView(conflict, makerOf);
}
