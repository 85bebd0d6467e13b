import type { Address, Allocation, DropReason, Place, RefusalReason } from '@leasehold/leases';
import type { Ipv4 } from '@leasehold/net';

export interface Grant extends Allocation {
  /** `probe`: an offer, once nothing answers at the address. */
  readonly kind: 'probe' | 'offer' | 'ack';
}

/** Options, and no address. */
export interface Advice {
  readonly kind: 'ipv6-only' | 'inform';
  readonly place: Place;
}

export interface Nak {
  readonly kind: 'nak';
  readonly reason: RefusalReason;
  readonly address: Ipv4;
  /** The address is the client's own active lease, on this link or another. */
  readonly endsLease: boolean;
}

export interface GiveBack {
  readonly kind: 'release' | 'decline';
  readonly address: Ipv4;
}

export interface Drop {
  readonly kind: 'drop';
  readonly reason: DropReason;
  readonly address: Address | undefined;
}

export type Verdict = Grant | Advice | Nak | GiveBack | Drop;

export function drop(reason: DropReason, address?: Address): Drop {
  return { kind: 'drop', reason, address };
}
