import type { Config } from '@leasehold/contract';
import type { Identity } from '@leasehold/leases';
import type { ZoneMap } from '../records/zone-map.ts';
import type { Claim } from './binding.ts';

export interface ReservedName {
  /** Those of the first reservation that gives the name. */
  readonly subnet: string;
  readonly address: string | null;
  readonly identities: readonly Identity[];
}

/** What naming needs of one configuration. */
export interface Site {
  readonly config: Config;
  readonly zones: ZoneMap;
  readonly reservedNames: ReadonlyMap<string, ReservedName>;
  /** The addresses of the reservations that give a name. */
  readonly namedAddresses: ReadonlySet<string>;
  /** By address: the claims of reservations that are published with no lease. */
  readonly standingClaims: ReadonlyMap<string, Claim>;
}
