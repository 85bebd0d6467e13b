/** Makes what naming needs of a new configuration from that of the last. Only what differs is compiled. */
import {
  type Config,
  type ConfigDifference,
  differenceOf,
  emptyConfig,
  hasSameKeys,
  isExternal,
  isSameValue,
  isStaticHost,
  type Reservation,
  reservationKey,
  type Subnet,
  ZoneMap,
} from '@leasehold/contract';
import { type ReservationTerms, reservationTerms } from '@leasehold/leases';
import { LayeredMap, type Work } from '@leasehold/net';
import { deviceKey, ETHERNET, staticIdentity } from '../records/owner-key.ts';
import { ownerStyle } from '../records/owner-record.ts';
import type { Claim } from '../state/binding.ts';
import { identitiesOf, type Naming, type Site } from '../state/site.ts';
import { completeName, TTL_CEILING_SECONDS, ttlFor } from './wish.ts';

export interface SiteChange {
  readonly before: Site;
  readonly after: Site;
  /** The names and the addresses of the named reservations that have gone, come or changed. */
  readonly names: readonly string[];
  readonly addresses: readonly string[];
  /** A zone has come or gone, or has other servers. */
  readonly areZonesChanged: boolean;
}

export const emptySite: Site = {
  config: emptyConfig,
  zones: new ZoneMap([]),
  reservedNames: new LayeredMap(),
  namedAddresses: new LayeredMap(),
  standingClaims: new LayeredMap(),
  hostsWithoutDomain: new LayeredMap(),
};

/** What a level hands down to a reservation whose device is away. */
const inheritedKeys = ['naming', 'leaseSeconds', 'minLeaseSeconds', 'maxLeaseSeconds'] as const;

function handsDownTheSame(before: Config | Subnet | undefined, after: Config | Subnet | undefined): boolean {
  return inheritedKeys.every((key) => isSameValue(before?.[key], after?.[key]));
}

type Listing = readonly [subnet: Subnet, reservations: readonly Reservation[]];

/** The reservations of one of the two configurations that the other does not have on the same terms. */
function listingsOf(difference: ConfigDifference, side: 'before' | 'after'): Listing[] {
  if (!handsDownTheSame(difference.before, difference.after))
    return difference[side].subnets.map((subnet) => [subnet, subnet.reservations ?? []]);
  return difference.subnets.flatMap(({ before, after, reservations }): Listing[] => {
    const subnet = side === 'before' ? before : after;
    if (subnet === undefined) return [];
    const hasSameTerms = before?.name === after?.name && handsDownTheSame(before, after);
    return [[subnet, hasSameTerms ? reservations[side === 'before' ? 'gone' : 'come'] : (subnet.reservations ?? [])]];
  });
}

interface Named extends Naming {
  readonly terms: ReservationTerms;
  /** Undefined while there is no domain, unless a static host has a full name. */
  readonly fqdn: string | undefined;
}

/** It gives undefined for a reservation that has no name. */
function* namedIn(difference: ConfigDifference, side: 'before' | 'after'): Generator<Named | undefined> {
  const config = difference[side];
  for (const [subnet, reservations] of listingsOf(difference, side)) {
    let plainTerms: ReservationTerms | undefined;
    for (const reservation of reservations) {
      const { hostname } = reservation;
      if (hostname === undefined) {
        yield undefined;
        continue;
      }
      const terms = inheritedKeys.some((key) => key in reservation)
        ? reservationTerms(config, subnet, reservation)
        : (plainTerms ??= reservationTerms(config, subnet, {}));
      const { domain } = terms.naming;
      const isPublished = domain !== undefined || (isStaticHost(reservation) && hostname.includes('.'));
      yield { reservation, subnet: subnet.name, terms, fqdn: isPublished ? completeName(hostname, domain) : undefined };
    }
  }
}

function standingClaim({ reservation, subnet, terms }: Named, fqdn: string, address: string): Claim {
  const { naming: policy, leaseSeconds } = terms;
  const isStatic = isStaticHost(reservation);
  const client = isStatic ? staticIdentity : { hardwareType: ETHERNET, ...identitiesOf(reservation)[0] };
  return {
    requestedFqdn: fqdn,
    address,
    ...client,
    hostname: reservation.hostname ?? null,
    subnet,
    classes: [],
    origin: 'reservation',
    since: 0,
    onConflict: 'keep-owner',
    owner: deviceKey(client),
    ownerRecord: ownerStyle(policy),
    ttlSeconds: isStatic ? (policy.ttlSeconds ?? TTL_CEILING_SECONDS) : ttlFor(policy, leaseSeconds),
    // What the levels above say about who writes the A record is meant for DHCP clients.
    wantsForward: (isStatic ? reservation.naming : policy)?.forwardUpdates !== 'never',
  };
}

/** The reservations of one name are in an order that their places in the document have no part in. IPv4 comes first. */
function rankOf({ reservation, subnet }: Naming): string {
  const { address } = reservation;
  return `${address === undefined ? 2 : Number(address.includes(':'))} ${reservationKey(reservation)} ${subnet}`;
}

function withNaming(all: readonly Naming[], added: Naming): Naming[] {
  const rank = all.length === 0 ? '' : rankOf(added);
  return all.toSpliced(all.findLastIndex((each) => rankOf(each) < rank) + 1, 0, added);
}

export function* changeSite(before: Site, config: Config): Work<SiteChange> {
  const difference = yield* differenceOf(before.config, config);
  const reservedNames = before.reservedNames.edit();
  const namedAddresses = before.namedAddresses.edit();
  const standingClaims = before.standingClaims.edit();
  const hostsWithoutDomain = before.hostsWithoutDomain.edit();
  const names: string[] = [];
  const addresses: string[] = [];

  function update(named: Named, isComing: boolean): void {
    const { reservation, subnet, fqdn, terms } = named;
    const { address } = reservation;
    if (address !== undefined) {
      const needsNoLease = terms.naming.publishWithoutLease || isStaticHost(reservation);
      const isStanding = isComing && fqdn !== undefined && needsNoLease;
      namedAddresses.set(address, isComing || undefined);
      if (isStanding || standingClaims.get(address))
        standingClaims.set(address, isStanding ? standingClaim(named, fqdn, address) : undefined);
      if (fqdn === undefined && isStaticHost(reservation))
        hostsWithoutDomain.set(address, isComing ? { reservation, subnet } : undefined);
      addresses.push(address);
    }
    if (fqdn === undefined) return;
    const all = [reservedNames.get(fqdn) ?? []].flat();
    const list = isComing
      ? withNaming(all, { reservation, subnet })
      : all.filter((each) => each.reservation !== reservation || each.subnet !== subnet);
    reservedNames.set(fqdn, list.length > 1 ? list : list[0]);
    names.push(fqdn);
  }
  for (const named of namedIn(difference, 'before')) yield named && update(named, false);
  for (const named of namedIn(difference, 'after')) yield named && update(named, true);

  const areZonesChanged = !hasSameKeys(before.config.zones, config.zones, (zone) =>
    isExternal(zone) ? `${zone.name} ${zone.servers?.join(' ')}` : zone.name,
  );
  const after: Site = {
    config,
    zones: areZonesChanged ? new ZoneMap(config.zones) : before.zones,
    reservedNames: yield* reservedNames.finish(),
    namedAddresses: yield* namedAddresses.finish(),
    standingClaims: yield* standingClaims.finish(),
    hostsWithoutDomain: yield* hostsWithoutDomain.finish(),
  };
  return { before, after, names, addresses, areZonesChanged };
}
