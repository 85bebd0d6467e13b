/** Reservations that are accepted, but are nearly always a slip. */
import { isStaticHost, reservationMacs } from '@leasehold/contract';
import { addressFamily } from '@leasehold/net';
import type { Claim, Reserved } from './claims.ts';

/** Of the claims at one address: the reservations for a DHCP client, if it is a router's or the server's too. */
export function hostsReserved(claims: readonly Claim[]): Reserved[] {
  if (!claims.some(({ kind }) => kind === 'router' || kind === 'server')) return [];
  // A static host there only records the router or the server.
  return claims.filter((claim) => claim.kind === 'reservation').filter(({ source }) => !isStaticHost(source));
}

function identifiersOf({ source }: Reserved): string[] {
  const { clientId, duid } = source;
  return [...reservationMacs(source), ...(clientId ? [`id ${clientId}`] : []), ...(duid ? [`duid ${duid}`] : [])];
}

/** The reservations that identifiers tie to the first, directly or through others. */
function deviceOf(first: Reserved, all: readonly Reserved[]): Set<Reserved> {
  const listings = all.flatMap((reserved) => identifiersOf(reserved).map((identifier) => ({ identifier, reserved })));
  const unvisited = Map.groupBy(listings, ({ identifier }) => identifier);
  const device = new Set([first]);
  for (const member of device) {
    for (const identifier of identifiersOf(member)) {
      for (const { reserved } of unvisited.get(identifier) ?? []) device.add(reserved);
      unvisited.delete(identifier);
    }
  }
  return device;
}

/**
 * Of the reservations of one name: those for another device than the first of their family is for, each with that first.
 * The families are not compared, since one device may well be known by a MAC in one and by a DUID in the other.
 */
export function namesakes(all: readonly Reserved[]): [later: Reserved, first: Reserved][] {
  const families = Map.groupBy(all, ({ cidr }) => addressFamily(cidr));
  return [...families.values()].flatMap(([first, ...others]) => {
    if (first === undefined || others.length === 0) return [];
    const device = deviceOf(first, all);
    return others.filter((other) => !device.has(other)).map((other): [Reserved, Reserved] => [other, first]);
  });
}
