import {
  type Config,
  clientIdFor,
  DEFAULT_LEASE_SECONDS,
  type LeaseRecord,
  type NamingPolicy,
  type Reservation,
  reservationMacs,
  resolveNaming,
  type Subnet,
} from '@leasehold/contract';
import { addressValue, spanHolds, spanOf } from '@leasehold/net';
import type { Claim } from './binding.ts';
import { ETHERNET, type Identity } from './device.ts';
import { ownerStyle } from './owner-record.ts';
import { completeName, ttlFor } from './wish.ts';
import { ZoneMap } from './zone-map.ts';

export interface ReservedName {
  readonly subnet: string;
  readonly address: string | null;
  readonly identities: readonly Identity[];
}

/** Names go by the DUID alone, so any IAID will do. */
function clientIdOf({ clientId, duid }: Reservation): string | null {
  return clientId ?? (duid === undefined ? null : clientIdFor(0, duid));
}

function identitiesOf(reservation: Reservation): Identity[] {
  const clientId = clientIdOf(reservation);
  const macs = reservationMacs(reservation);
  return (macs.length > 0 ? macs : [null]).map((mac) => ({ hardwareType: ETHERNET, mac, clientId }));
}

/** What naming needs of one configuration. */
export class Site {
  readonly config: Config;
  readonly zones: ZoneMap;
  readonly reservedNames = new Map<string, ReservedName>();
  /** By address: the claims of reservations that are published with no lease. */
  readonly standingClaims = new Map<string, Claim>();

  constructor(config: Config) {
    this.config = config;
    this.zones = new ZoneMap(config.zones);
    for (const subnet of config.subnets) {
      const pools = (subnet.pools ?? []).map((pool) => ({ pool, range: spanOf(pool.range) }));
      for (const reservation of subnet.reservations ?? []) {
        const { address, hostname } = reservation;
        if (hostname === undefined) continue;
        const pool =
          address === undefined ? undefined : pools.find(({ range }) => spanHolds(range, addressValue(address)))?.pool;
        const levels = [reservation, pool, subnet, config];
        const leaseSeconds = levels.find((level) => level?.leaseSeconds)?.leaseSeconds ?? DEFAULT_LEASE_SECONDS;
        this.#reserve(hostname, reservation, subnet, resolveNaming(levels.map((level) => level?.naming)), leaseSeconds);
      }
    }
  }

  /** The policy for a lease, as far as its record tells. */
  policyFor(lease: LeaseRecord): NamingPolicy {
    const subnet = this.config.subnets.find(({ name }) => name === lease.subnet);
    const reservation = subnet?.reservations?.find(({ address }) => address === lease.address);
    const pool = subnet?.pools?.find(({ range }) => range === lease.pool);
    const classes = this.config.classes.filter(({ name }) => lease.classes.includes(name));
    return resolveNaming([reservation, ...classes, pool, subnet, this.config].map((level) => level?.naming));
  }

  #reserve(
    hostname: string,
    reservation: Reservation,
    subnet: Subnet,
    policy: NamingPolicy,
    leaseSeconds: number,
  ): void {
    if (policy.domain === undefined) return;
    const fqdn = completeName(hostname, policy.domain);
    const { address = null } = reservation;
    const identities = identitiesOf(reservation);
    const earlier = this.reservedNames.get(fqdn);
    this.reservedNames.set(fqdn, {
      subnet: earlier?.subnet ?? subnet.name,
      address: earlier?.address ?? address,
      identities: [...(earlier?.identities ?? []), ...identities],
    });

    if (!policy.publishWithoutLease || address === null) return;
    this.standingClaims.set(address, {
      requestedFqdn: fqdn,
      address,
      hardwareType: ETHERNET,
      mac: identities[0]?.mac ?? null,
      clientId: clientIdOf(reservation),
      hostname,
      subnet: subnet.name,
      classes: [],
      origin: 'reservation',
      onConflict: 'keep-owner',
      ownerRecord: ownerStyle(policy),
      ttlSeconds: ttlFor(policy, leaseSeconds),
      wantsForward: policy.forwardUpdates !== 'never',
    });
  }
}
