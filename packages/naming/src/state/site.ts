import {
  type Config,
  clientIdFor,
  isStaticHost,
  type Reservation,
  reservationMacs,
  type ZoneMap,
} from '@leasehold/contract';
import type { Identity } from '@leasehold/leases';
import type { LayeredMap } from '@leasehold/net';
import { type Claim, isStatic } from './binding.ts';

/** A reservation that gives a name. */
export interface Naming {
  readonly reservation: Reservation;
  /** The name of its subnet. */
  readonly subnet: string;
}

export interface ReservedName {
  /** Those of the first reservation that gives the name. */
  readonly subnet: string;
  readonly address: string | null;
  readonly isStaticHost: boolean;
  readonly identities: readonly Identity[];
}

/** What naming needs of one configuration. It never changes. */
export interface Site {
  readonly config: Config;
  readonly zones: ZoneMap;
  /** By full name. Nearly every name has one reservation, which is kept with no list around it. */
  readonly reservedNames: LayeredMap<string, Naming | readonly Naming[]>;
  /** The addresses of the reservations that give a name. */
  readonly namedAddresses: LayeredMap<string, true>;
  /** By address: the claims of static hosts, and of reservations that are published with no lease. */
  readonly standingClaims: LayeredMap<string, Claim>;
  /** By address: the static hosts whose name is one label, and which have no domain. */
  readonly hostsWithoutDomain: LayeredMap<string, Naming>;
}

/** Names go by the DUID alone, so any IAID will do. */
export function identitiesOf(reservation: Reservation): [Identity, ...Identity[]] {
  const { duid } = reservation;
  const clientId = reservation.clientId ?? (duid === undefined ? null : clientIdFor(0, duid));
  const [mac = null, ...others] = reservationMacs(reservation);
  return [{ mac, clientId }, ...others.map((other) => ({ mac: other, clientId }))];
}

/** The claim of the static host at the address, if there is one and it has a name. */
export function staticClaimAt({ standingClaims }: Site, address: string): Claim | undefined {
  const standing = standingClaims.get(address);
  return standing && isStatic(standing) ? standing : undefined;
}

export function reservedName({ reservedNames }: Site, fqdn: string): ReservedName | undefined {
  const listed = reservedNames.get(fqdn);
  if (listed === undefined) return undefined;
  const all = [listed].flat();
  return {
    subnet: all[0]?.subnet ?? '',
    address: all[0]?.reservation.address ?? null,
    isStaticHost: all[0] !== undefined && isStaticHost(all[0].reservation),
    identities: all.flatMap(({ reservation }) => identitiesOf(reservation)),
  };
}
