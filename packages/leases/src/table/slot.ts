import type { LeaseRecord } from '@leasehold/contract';
import type { AddressKey } from '../address.ts';
import type { Scheduled } from '../collections/deadlines.ts';
import { hasEnded } from './lease-changes.ts';

/** The latest lease of an address. `dueAt` is on the steady clock. */
export interface Slot extends Scheduled {
  readonly key: AddressKey;
  lease: LeaseRecord;
  /** It has ended, but the disk does not know yet. */
  isSettling: boolean;
}

/** Whether it keeps others from its address. */
export function isLive({ lease, isSettling }: Slot): boolean {
  return isSettling || !hasEnded(lease);
}
