import type { Ipv4 } from '@leasehold/net';
import type { Place } from '../policy/policy.ts';
import type { DropReason, GrantReason, RefusalReason } from './reasons.ts';

/** An address that the client may have. */
export interface Placement extends Place {
  readonly address: Ipv4;
  /** The pools of its classes were full. */
  readonly overflowed: boolean;
}

export interface Grant {
  /** `probe`: an offer, once nothing answers at the address. */
  readonly kind: 'probe' | 'offer' | 'ack';
  readonly reason: GrantReason;
  readonly placement: Placement;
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
  /** The address is the client's own active lease. */
  readonly endsLease: boolean;
}

export interface GiveBack {
  readonly kind: 'release' | 'decline';
  readonly address: Ipv4;
}

export interface Drop {
  readonly kind: 'drop';
  readonly reason: DropReason;
  readonly address: Ipv4 | undefined;
}

export type Verdict = Grant | Advice | Nak | GiveBack | Drop;

export function drop(reason: DropReason, address?: Ipv4): Drop {
  return { kind: 'drop', reason, address };
}
