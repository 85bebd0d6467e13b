import { type Config, clientIdFor, type Reservation, reservationMacs } from '@leasehold/contract';
import { type Identity, reservationTerms } from '@leasehold/leases';
import { deviceKey, ETHERNET } from '../records/owner-key.ts';
import { ownerStyle } from '../records/owner-record.ts';
import { ZoneMap } from '../records/zone-map.ts';
import type { Claim } from '../state/binding.ts';
import type { ReservedName, Site } from '../state/site.ts';
import { completeName, ttlFor } from './wish.ts';

/** Names go by the DUID alone, so any IAID will do. */
function identitiesOf(reservation: Reservation): [Identity, ...Identity[]] {
  const { duid } = reservation;
  const clientId = reservation.clientId ?? (duid === undefined ? null : clientIdFor(0, duid));
  const [mac = null, ...others] = reservationMacs(reservation);
  return [{ mac, clientId }, ...others.map((other) => ({ mac: other, clientId }))];
}

export function compileSite(config: Config): Site {
  const reservedNames = new Map<string, ReservedName>();
  const standingClaims = new Map<string, Claim>();
  const namedAddresses = new Set<string>();
  for (const subnet of config.subnets) {
    for (const reservation of subnet.reservations ?? []) {
      const { hostname, address = null } = reservation;
      if (hostname === undefined) continue;
      if (address !== null) namedAddresses.add(address);
      const { naming: policy, leaseSeconds } = reservationTerms(config, subnet, reservation);
      if (policy.domain === undefined) continue;

      const fqdn = completeName(hostname, policy.domain);
      const identities = identitiesOf(reservation);
      const earlier = reservedNames.get(fqdn);
      reservedNames.set(fqdn, {
        subnet: earlier?.subnet ?? subnet.name,
        address: earlier?.address ?? address,
        identities: [...(earlier?.identities ?? []), ...identities],
      });

      if (!policy.publishWithoutLease || address === null) continue;
      const client = { hardwareType: ETHERNET, ...identities[0] };
      standingClaims.set(address, {
        requestedFqdn: fqdn,
        address,
        ...client,
        hostname,
        subnet: subnet.name,
        classes: [],
        origin: 'reservation',
        since: 0,
        onConflict: 'keep-owner',
        owner: deviceKey(client),
        ownerRecord: ownerStyle(policy),
        ttlSeconds: ttlFor(policy, leaseSeconds),
        wantsForward: policy.forwardUpdates !== 'never',
      });
    }
  }
  return { config, zones: new ZoneMap(config.zones), reservedNames, namedAddresses, standingClaims };
}
