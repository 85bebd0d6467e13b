import * as contract from '@leasehold/contract';
import { makerOf } from './makers.ts';

/** A lease as the API shows it, with the maker of its hardware. */
export function leaseView(lease: contract.LeaseRecord): contract.Lease {
  return contract.leaseView(lease, makerOf);
}
