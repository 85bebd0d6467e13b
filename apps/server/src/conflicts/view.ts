import * as contract from '@leasehold/contract';
import type { Reach } from '../http/reach.ts';
import { makerOf } from '../leases/makers.ts';

/** A conflict as the API shows it, with the maker of each party's hardware. */
export function conflictView(conflict: contract.ConflictRecord): contract.Conflict {
  return contract.conflictView(conflict, makerOf);
}

/** A conflict describes both parties, so a limited token sees only those between two devices of its own subnets. */
export function isConflictWithin(reach: Reach, { holder, claimant }: contract.Conflict): boolean {
  return [holder, claimant].every(
    ({ subnet, address }) => subnet !== null && address !== null && reach.hasAddress(address),
  );
}
